package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.image.ImageListing;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code uforge list} can show. Only the columns named here are read, so an account's secrets never are. */
enum Listing {
    TEMPLATES("The user's templates.", "id", "name", "version", "os", "arch", "created"),
    OS("The systems that templates can be based on.", "name", "version", "arch"),
    PROFILES("The profiles of a system.", "name", "description"),
    FORMATS("The formats that the user may generate.", "name", "primitive"),
    ACCOUNTS("The saved cloud accounts.", "id", "name", "platform"),
    PACKAGES("The newest packages of a system.", "name", "version", "release", "arch"),
    IMAGES("The user's images, newest first.", ImageListing.IMAGE_COLUMNS.toArray(String[]::new)),
    PUBLICATIONS("The user's publications, newest first.", ImageListing.PUBLICATION_COLUMNS.toArray(String[]::new));

    private final String summary;
    private final List<String> columns;

    Listing(String summary, String... columns) {
        this.summary = summary;
        this.columns = List.of(columns);
    }

    static Command command() {
        return new Command("list", "List what the server offers and holds.")
                .subcommands(Stream.of(values()).map(Listing::subcommand).toList());
    }

    boolean needsSystem() {
        return this == PROFILES || this == PACKAGES;
    }

    Map<String, String> row(String... values) {
        return ImageListing.row(columns, values);
    }

    private Command subcommand() {
        Command command = new Command(name().toLowerCase(Locale.ROOT), summary);
        if (needsSystem()) {
            command.required("os", "NAME", "A system from 'uforge list os'.")
                    .required("osVersion", "VERSION", "The system's version.")
                    .optional("arch", "ARCH", "The system's architecture. Default: x86_64.");
        }
        if (this == IMAGES || this == PUBLICATIONS) {
            command.optional("name", "NAME", "Only those of the templates with this name.")
                    .optional("version", "VERSION", "Only those of the templates with this version.");
        }
        if (this == PACKAGES) {
            command.positional("pattern", false, "A name in which * is the wildcard, in quotes. Default: all.");
        }
        return command.flag("json", "Print a JSON array instead of a table.").does(this::print);
    }

    private void print(Parameters given, Host host) throws IOException, InterruptedException {
        ListItems operation = Misuse.unless(() -> new ListItems(this, given));
        host.run(operation, Secrets.NONE);
        if (given.flag("json").orElse(false)) {
            host.output().json(operation.rows());
        } else {
            host.output().result(Table.of(columns, operation.rows()));
        }
    }
}
