package io.jenkins.plugins.uforge.engine.templatefile.parse;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads and writes YAML as nodes, so that no tag is ever instantiated. */
final class YamlSyntax {
    /** Aliases are copied out, so a small file could otherwise fill the memory. */
    private static final long MOST_CHARACTERS = 4L * Document.LARGEST;

    private static final Set<Tag> DATA_TAGS =
            Set.of(Tag.MAP, Tag.SEQ, Tag.STR, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.NULL, Tag.TIMESTAMP);
    private static final Resolver RESOLVER = new Resolver();
    private static final String TOO_DEEP =
            "The file is nested more than " + Document.DEEPEST + " deep, or an alias refers to itself. Flatten it.";

    private final String file;
    private final Problems problems;
    private int values;
    private long characters;

    private YamlSyntax(String file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    static Item read(String file, String text, Problems problems) throws UForgeException {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(2 * Document.DEEPEST);
        options.setMaxAliasesForCollections(Document.MOST_VALUES);
        // Tags are only names here, and are refused below with their lines.
        options.setTagInspector(tag -> true);
        Item root = Item.empty(Item.Kind.NULL, 1);
        try {
            Composer composer = new Composer(new CountingParser(text, options), RESOLVER, options);
            while (composer.checkNode()) {
                Node node = composer.getNode();
                if (root.kind() == Item.Kind.NULL) {
                    root = new YamlSyntax(file, problems).value(node, "", line(node), 0);
                } else if (!node.getTag().equals(Tag.NULL)) {
                    throw Problems.fatal(
                            file, line(node), "A second document starts here. Keep one template in a file.");
                }
            }
        } catch (TooLarge e) {
            throw Document.tooManyValues(file, e.line);
        } catch (MarkedYAMLException e) {
            throw Problems.syntax(file, text, e.getProblemMark().getLine() + 1, "This is not valid YAML.", cure(e));
        } catch (ReaderException e) {
            throw Problems.fatal(
                    file,
                    Problems.lineAt(text, text.indexOf(e.getCodePoint())),
                    "This line holds a control character. Remove it.");
        } catch (YAMLException | NumberFormatException e) {
            throw Problems.fatal(
                    file, 1, String.valueOf(e.getMessage()).contains("Nesting") ? TOO_DEEP : "This is not valid YAML.");
        }
        return root;
    }

    static String write(Item root) {
        DumperOptions options = new DumperOptions();
        options.setSplitLines(false);
        options.setAllowUnicode(false);
        StringWriter text = new StringWriter();
        new Yaml(options).serialize(node(root), text);
        return text.toString();
    }

    /** The parser's own words are not passed on: they quote the file, which may hold passwords. */
    private static String cure(MarkedYAMLException e) {
        String said = e.getContext() + " " + e.getProblem();
        if (said.contains("TAB")) {
            return "Indent with spaces, not tabs.";
        }
        if (said.matches("(?s).*(alias|anchor|tag|cannot start any token).*")) {
            return "Put quotes around a value that starts with a sign such as * & ! % or @, and define an anchor before its alias.";
        }
        if (said.contains("escape")) {
            return "Double each backslash within double quotes, or use single quotes.";
        }
        if (said.matches("(?s).*(quoted scalar|flow).*") && e.getContextMark() != null) {
            return "Close the quote or bracket that opens on line "
                    + (e.getContextMark().getLine() + 1) + ", and check its commas.";
        }
        return "Check the indentation and the space after each colon, and put quotes around a value that holds ': '.";
    }

    private Item value(Node node, String key, int line, int depth) throws UForgeException {
        if (depth > Document.DEEPEST) {
            throw Problems.fatal(file, line, TOO_DEEP);
        }
        characters += key.length()
                + (node instanceof ScalarNode scalar ? scalar.getValue().length() : 0);
        if (++values > Document.MOST_VALUES || characters > MOST_CHARACTERS) {
            throw Problems.fatal(
                    file,
                    line,
                    "With its aliases written out, the file has more than " + Document.MOST_VALUES + " values or "
                            + Text.bytes(MOST_CHARACTERS) + " of text. Use fewer.");
        }
        if (!DATA_TAGS.contains(node.getTag())) {
            problems.add(
                    line, "YAML tags are not read. Remove the tag, or put quotes around a value that starts with '!'.");
        }
        if (node instanceof ScalarNode scalar) {
            return scalar(scalar, key, line);
        }
        if (node instanceof MappingNode mapping) {
            return map(mapping, line, depth);
        }
        Item list = Item.empty(Item.Kind.LIST, line);
        if (node instanceof SequenceNode sequence) {
            for (Node element : sequence.getValue()) {
                list.items().add(value(element, "", line(element), depth + 1));
            }
        }
        return list;
    }

    private static Item scalar(ScalarNode node, String key, int line) {
        if (node.getTag().equals(Tag.NULL)) {
            return Item.empty(Item.Kind.NULL, line);
        }
        return node.getTag().equals(Tag.STR)
                ? new Item(Item.Kind.TEXT, line, node.getValue())
                : Item.bare(key, line, node.getValue());
    }

    private Item map(MappingNode node, int line, int depth) throws UForgeException {
        Item map = Item.empty(Item.Kind.MAP, line);
        List<Item> merged = new ArrayList<>();
        for (NodeTuple member : node.getValue()) {
            int keyLine = line(member.getKeyNode());
            if (!(member.getKeyNode() instanceof ScalarNode key)) {
                problems.add(keyLine, "A key must be text. Put quotes around a value that starts with '{' or '['.");
                continue;
            }
            Item value = value(member.getValueNode(), key.getValue(), keyLine, depth + 1);
            if (key.getTag().equals(Tag.MERGE)) {
                merged.addAll(value.kind() == Item.Kind.LIST ? value.items() : List.of(value));
            } else {
                Document.put(map, key.getValue(), keyLine, value, problems);
            }
        }
        for (Item defaults : merged) {
            if (defaults.kind() != Item.Kind.MAP) {
                problems.add(defaults.line(), "'<<' takes an alias of keys and values, as in '<<: *defaults'.");
            }
            defaults.members().forEach(map.members()::putIfAbsent);
        }
        return map;
    }

    private static int line(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    private static Node node(Item item) {
        return switch (item.kind()) {
            case MAP -> new MappingNode(
                    Tag.MAP,
                    item.members().entrySet().stream()
                            .map(member -> new NodeTuple(quoted(member.getKey()), node(member.getValue())))
                            .toList(),
                    FlowStyle.BLOCK);
            case LIST -> new SequenceNode(
                    Tag.SEQ, item.items().stream().map(YamlSyntax::node).toList(), FlowStyle.BLOCK);
            case TEXT -> quoted(item.text());
            case BARE -> bare(item.text());
            case NULL -> bare("null");
        };
    }

    private static Node quoted(String text) {
        return new ScalarNode(Tag.STR, text, null, null, ScalarStyle.DOUBLE_QUOTED);
    }

    private static Node bare(String text) {
        return new ScalarNode(RESOLVER.resolve(NodeId.scalar, text, true), text, null, null, ScalarStyle.PLAIN);
    }

    /** Stops a document before its nodes fill the memory. Keys are nodes too, so it allows twice the values. */
    private static final class CountingParser extends ParserImpl {
        private int nodes;

        CountingParser(String text, LoaderOptions options) {
            super(new StreamReader(text), options);
        }

        @Override
        public Event getEvent() {
            Event event = super.getEvent();
            if (event instanceof NodeEvent && ++nodes > 2 * Document.MOST_VALUES) {
                throw new TooLarge(event.getStartMark().getLine() + 1);
            }
            return event;
        }
    }

    private static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final int line;

        TooLarge(int line) {
            this.line = line;
        }
    }
}
