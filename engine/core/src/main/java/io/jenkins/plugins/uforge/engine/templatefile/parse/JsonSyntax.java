package io.jenkins.plugins.uforge.engine.templatefile.parse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;

/** Reads and writes JSON. A YAML reader would refuse the tabs that JSON files are often indented with. */
public final class JsonSyntax {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private final String file;
    private final JsonParser parser;
    private final Problems problems;
    private int values;

    private JsonSyntax(String file, JsonParser parser, Problems problems) {
        this.file = file;
        this.parser = parser;
        this.problems = problems;
    }

    static Item read(String file, String text, Problems problems) throws IOException {
        JsonParser parser = FACTORY.createParser(text);
        try (parser) {
            if (parser.nextToken() == null) {
                return Item.empty(Item.Kind.NULL, 1);
            }
            JsonSyntax reader = new JsonSyntax(file, parser, problems);
            Item root = reader.value("", reader.line(), 0);
            if (parser.nextToken() != null) {
                throw Problems.fatal(
                        file, reader.line(), "More follows the closing bracket. Keep one template in a file.");
            }
            return root;
        } catch (JsonProcessingException e) {
            // The parser's message is not passed on: it quotes the file, which may hold passwords.
            throw Problems.syntax(
                    file,
                    text,
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                    "This is not valid JSON.",
                    "Look for a missing comma, bracket or straight double quote, or a backslash that is not doubled.");
        }
    }

    public static String write(Item root) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(root, out);
        }
        return text.toString();
    }

    private Item value(String key, int line, int depth) throws IOException {
        if (depth > Document.DEEPEST) {
            throw Problems.fatal(file, line, "The file is nested more than " + Document.DEEPEST + " deep. Flatten it.");
        }
        if (++values > Document.MOST_VALUES) {
            throw Document.tooManyValues(file, line);
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Item map = Item.empty(Item.Kind.MAP, line);
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String name = parser.currentName();
                    int nameLine = line();
                    parser.nextToken();
                    Document.put(map, name, nameLine, value(name, nameLine, depth + 1), problems);
                }
                yield map;
            }
            case START_ARRAY -> {
                Item list = Item.empty(Item.Kind.LIST, line);
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    list.items().add(value("", line(), depth + 1));
                }
                yield list;
            }
            case VALUE_NULL -> Item.empty(Item.Kind.NULL, line);
            case VALUE_STRING -> new Item(Item.Kind.TEXT, line, parser.getText());
            default -> Item.bare(key, line, parser.getText());
        };
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private static void write(Item item, JsonGenerator out) throws IOException {
        switch (item.kind()) {
            case MAP -> {
                out.writeStartObject();
                for (Map.Entry<String, Item> member : item.members().entrySet()) {
                    out.writeFieldName(member.getKey());
                    write(member.getValue(), out);
                }
                out.writeEndObject();
            }
            case LIST -> {
                out.writeStartArray();
                for (Item element : item.items()) {
                    write(element, out);
                }
                out.writeEndArray();
            }
            case TEXT -> out.writeString(item.text());
            case BARE -> out.writeRawValue(item.text());
            default -> out.writeNull();
        }
    }
}
