package io.jenkins.plugins.uforge.forms;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.StoredSystem;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The server's systems, as the fields of a form narrow them down. */
record Systems(Form form) {
    /** In the order in which a build looks them up. */
    static final List<String> FIELDS = List.of("os", "osVersion", "arch");

    private static final Map<String, String> NOUNS =
            Map.of("os", "system", "osVersion", "version", "arch", "architecture");

    /** A template has defaults for its architecture and profile. The check of a server takes whatever is on offer. */
    boolean isForTemplate() {
        return form.step().equals("uforgeCreateTemplate");
    }

    /** Whether the form says what a build will look for. */
    boolean isKnown(String field) {
        return isWanted(field) || !isForTemplate() && wanted(field).isEmpty();
    }

    boolean isWanted(String field) {
        return Form.isLiteral(wanted(field));
    }

    Catalogue inOrganisation(Catalogue catalogue) throws IOException, InterruptedException {
        return Form.isLiteral(form.text("org")) ? catalogue.in(catalogue.organisation(form.text("org"))) : catalogue;
    }

    /** The systems that agree with those of the fields that have a value. */
    List<StoredSystem> fitting(Catalogue catalogue, List<String> fields) throws IOException, InterruptedException {
        List<StoredSystem> systems = inOrganisation(catalogue).systems();
        for (String field : fields) {
            if (isWanted(field)) {
                systems = Names.matching(wanted(field), systems, system -> valueOf(field, system));
            }
        }
        return systems;
    }

    /** A system that agrees with that field and the ones before it. If none does, the build's look-up says why. */
    StoredSystem chosen(Catalogue catalogue, String field) throws IOException, InterruptedException {
        List<StoredSystem> systems = fitting(catalogue, FIELDS.subList(0, FIELDS.indexOf(field) + 1));
        if (!systems.isEmpty()) {
            return Collections.min(systems, Comparator.comparing(StoredSystem::isWindows));
        }
        return isForTemplate()
                ? inOrganisation(catalogue).system(wanted("os"), wanted("osVersion"), wanted("arch"))
                : Names.pick(
                        NOUNS.get(field), wanted(field), before(catalogue, field), system -> valueOf(field, system));
    }

    /** What that field can be, after the ones before it. */
    Stream<String> choices(Catalogue catalogue, String field) throws IOException, InterruptedException {
        return before(catalogue, field).stream().map(system -> valueOf(field, system));
    }

    private List<StoredSystem> before(Catalogue catalogue, String field) throws IOException, InterruptedException {
        return fitting(catalogue, FIELDS.subList(0, FIELDS.indexOf(field)));
    }

    private String wanted(String field) {
        return form.given().text(field, field.equals("arch") && isForTemplate() ? Catalogue.DEFAULT_ARCH : "");
    }

    private static String valueOf(String field, StoredSystem system) {
        return switch (field) {
            case "os" -> system.name();
            case "osVersion" -> system.version();
            default -> system.arch();
        };
    }
}
