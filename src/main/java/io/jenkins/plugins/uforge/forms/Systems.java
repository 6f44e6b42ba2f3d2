package io.jenkins.plugins.uforge.forms;

import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The server's systems, as the fields of a form narrow them down. */
record Systems(Form form) {
    /** In the order in which a build looks them up. */
    static final List<String> FIELDS = List.of("os", "osVersion", "arch");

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

    /** The systems that agree with the first so many fields. If none does, it fails as a build would. */
    List<StoredSystem> fitting(Catalogue catalogue, int fields) throws IOException, InterruptedException {
        List<String> values = FIELDS.stream()
                .map(field -> FIELDS.indexOf(field) < fields && isWanted(field) ? wanted(field) : "")
                .toList();
        return StoredSystem.narrow(inOrganisation(catalogue).systems(), values.get(0), values.get(1), values.get(2));
    }

    /** A system that agrees with that field and the ones before it. */
    StoredSystem chosen(Catalogue catalogue, String field) throws IOException, InterruptedException {
        return Collections.min(
                fitting(catalogue, FIELDS.indexOf(field) + 1), Comparator.comparing(StoredSystem::isWindows));
    }

    /** What that field can be, after the ones before it. */
    Stream<String> choices(Catalogue catalogue, String field) throws IOException, InterruptedException {
        return fitting(catalogue, FIELDS.indexOf(field)).stream().map(system -> switch (field) {
            case "os" -> system.name();
            case "osVersion" -> system.version();
            default -> system.arch();
        });
    }

    private String wanted(String field) {
        return form.given().text(field, field.equals("arch") && isForTemplate() ? Catalogue.DEFAULT_ARCH : "");
    }
}
