package io.jenkins.plugins.uforge.engine.workflow.check;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.workflow.check.Scratch.Key;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The rows of the check, in their order. Each either asks a question or runs a real step, as {@link ScratchSteps} says. */
enum Topic {
    CONNECTION("Connection", Need.ALL, CatalogueQuestions::connection),
    ENTITLEMENTS("Entitlements", Need.A_STEP, AccountQuestions::entitlements),
    QUOTAS("Quotas", Need.A_STEP, AccountQuestions::quotas),
    SYSTEM("Systems", Need.ALL, CatalogueQuestions::system),
    PAGING("Paging", Need.NONE, CatalogueQuestions::paging),
    ACCOUNTS("Cloud accounts", Need.NONE, CatalogueQuestions::accounts),
    CREATE("Creating a template", Need.ALL),
    FORMATS("Formats", Need.A_STEP, CatalogueQuestions::formats),
    REPLIES("Descriptions and URIs", Need.NONE, TemplateQuestions::replies),
    DATES("Package dates", Need.NONE, TemplateQuestions::dates),

    ERRATA("Security updates", Need.NONE, CatalogueQuestions::errata),
    TIME_ZONES("Time zones", Need.NONE, TemplateQuestions::timeZones),
    SSH_KEYS("SSH keys", Need.NONE, TemplateQuestions::sshKeys),
    PACKAGE_SEARCH("Searching packages", Need.A_STEP, CatalogueQuestions::packageSearch),
    ADD_PACKAGE("Adding a package", Need.A_STEP),
    PACKAGE_CHANGES("A change of packages", Need.NONE, TemplateQuestions::packageChanges),
    UPLOAD("Uploading software", Need.A_STEP),
    LISTING("How uploads are listed", Need.NONE, SoftwareQuestions::listing),
    EQUAL_NAMES("Equal file names", Need.NONE, SoftwareQuestions::equalNames),
    SECOND("Another template of that version", Need.ALL),
    DELETE_FIRST("Deleting an earlier template", Need.A_STEP, Removal::ofSpareTemplates),
    UPLOAD_FILE("Uploading one file", Need.A_STEP),
    UPLOAD_TREE("Uploading a tree", Need.A_STEP),
    UPLOAD_AGAIN("An unchanged upload", Need.A_STEP),
    GENERATE("Generating an image", Need.A_STEP),
    DOWNLOAD("Files in the image", Need.A_STEP),
    CLONE("Starting from a base", Need.A_STEP),
    DELETE_CLONE("Deleting a clone", Need.A_STEP, Removal::ofSpareTemplates),
    SETTINGS("Users, firewall and kernel", Need.NONE),
    DELETE("Deleting", Need.A_STEP);

    /** What depends on a topic, and so what its failure means. */
    enum Need {
        /** The check cannot go on. */
        ALL,
        /** A step of the usual job would fail. */
        A_STEP,
        /** The usual job would pass, so it is only a warning. */
        NONE
    }

    private final String title;
    private final Need need;

    @CheckForNull
    private final Probe.Question question;

    Topic(String title, Need need) {
        this(title, need, null);
    }

    Topic(String title, Need need, @CheckForNull Probe.Question question) {
        this.title = title;
        this.need = need;
        this.question = question;
    }

    String title() {
        return title;
    }

    Need need() {
        return need;
    }

    boolean isQuestion() {
        return question != null;
    }

    Finding ask(Session session, Scratch scratch) throws IOException, InterruptedException {
        if (question == null) {
            throw new IllegalStateException(this + " runs a step");
        }
        return question.ask(session, scratch);
    }

    /** Why it cannot be run with what the earlier topics gave; empty if it can. */
    Optional<String> obstacle(Scratch scratch, Set<Topic> passed) {
        if (this == DELETE) {
            // Even a creation that failed may have left a template.
            return Optional.empty();
        }
        if (!scratch.isLinux() && isOnlyForLinux()) {
            return Optional.of("Does not apply to Windows");
        }
        Optional<String> lacking = Stream.of(values())
                .filter(earlier -> earlier.compareTo(this) < 0 && !passed.contains(earlier))
                .filter(earlier -> earlier.need == Need.ALL || buildsOn().contains(earlier))
                .findFirst()
                .map(Topic::asObstacle);
        if (this == GENERATE && !scratch.generates()) {
            return Optional.of("Needs 'generate'");
        }
        if (this == GENERATE && scratch.get(Key.FORMAT).isEmpty()) {
            return lacking.or(() -> Optional.of("Needs a format that can be downloaded"));
        }
        if (this == ADD_PACKAGE && scratch.get(Key.PACKAGE).isEmpty()) {
            return lacking.or(() -> Optional.of("Needs a package to add"));
        }
        return lacking;
    }

    String asObstacle() {
        return "Needs '" + title + "'";
    }

    private boolean isOnlyForLinux() {
        return Set.of(DATES, ERRATA, SSH_KEYS, PACKAGE_SEARCH, ADD_PACKAGE, PACKAGE_CHANGES, SETTINGS)
                .contains(this);
    }

    /** Apart from the topics that all depend on. */
    private Set<Topic> buildsOn() {
        return switch (this) {
            case PACKAGE_CHANGES -> Set.of(ADD_PACKAGE);
            case LISTING, EQUAL_NAMES, UPLOAD_FILE, UPLOAD_TREE -> Set.of(UPLOAD);
            case UPLOAD_AGAIN -> Set.of(UPLOAD_TREE);
            case GENERATE -> Set.of(UPLOAD_FILE, UPLOAD_TREE);
            case DOWNLOAD -> Set.of(GENERATE);
            case DELETE_CLONE -> Set.of(CLONE);
            default -> Set.of();
        };
    }
}
