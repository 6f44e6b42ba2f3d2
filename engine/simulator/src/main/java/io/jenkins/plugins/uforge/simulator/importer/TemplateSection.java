package io.jenkins.plugins.uforge.simulator.importer;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.files.ImportArchive;
import io.jenkins.plugins.uforge.simulator.library.NameAndVersion;
import io.jenkins.plugins.uforge.simulator.xml.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** A mapping in a template file, with its place in the file for messages. Scalars are read as they were written. */
record TemplateSection(String path, JsonNode node) {

    /** Parses the template of an archive. */
    static TemplateSection parse(ImportArchive archive) {
        if (archive.templateName().isEmpty()) {
            throw Refusal.invalid("The archive has no template.yml or template.json");
        }
        ObjectMapper json = JsonMapper.builder()
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build();
        String text = archive.templateText();
        try {
            return new TemplateSection(
                    "template",
                    archive.templateName().endsWith(".json")
                            ? json.readTree(text)
                            : json.valueToTree(yaml().load(text)));
        } catch (JsonProcessingException | YAMLException | IllegalArgumentException e) {
            throw Refusal.invalid(archive.templateName() + " cannot be parsed: " + e.getMessage());
        }
    }

    private static Yaml yaml() {
        LoaderOptions loading = new LoaderOptions();
        // The default of 3 MB is the library's, and no source gives a server such a limit.
        loading.setCodePointLimit(Integer.MAX_VALUE);
        DumperOptions dumping = new DumperOptions();
        return new Yaml(new SafeConstructor(loading), new Representer(dumping), dumping, loading, new TextResolver());
    }

    /** Leaves numbers, flags and dates as text, so that version 1.10 does not become 1.1. */
    private static final class TextResolver extends Resolver {
        @Override
        protected void addImplicitResolvers() {
            addImplicitResolver(Tag.MERGE, MERGE, "<");
            addImplicitResolver(Tag.NULL, NULL, "~nN\0");
            addImplicitResolver(Tag.NULL, EMPTY, null);
        }
    }

    boolean has(String key) {
        return node.hasNonNull(key);
    }

    /** A nested mapping, which is empty if the key is absent. */
    TemplateSection section(String key) {
        return new TemplateSection(path + "." + key, node.path(key));
    }

    List<TemplateSection> list(String key) {
        List<TemplateSection> items = new ArrayList<>();
        node.path(key)
                .forEach(item -> items.add(new TemplateSection(path + "." + key + "[" + items.size() + "]", item)));
        return items;
    }

    Optional<String> text(String key) {
        return has(key) ? Optional.of(node.get(key).asText()) : Optional.empty();
    }

    String require(String key) {
        return text(key).filter(text -> !text.isBlank()).orElseThrow(() -> Refusal.invalid(path + " has no " + key));
    }

    Optional<Boolean> flag(String key) {
        return text(key).map(text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "yes", "on" -> true;
            case "no", "off" -> false;
            default -> Values.flag(path + "." + key, text);
        });
    }

    NameAndVersion nameAndVersion() {
        return new NameAndVersion(require("name"), require("version"));
    }
}
