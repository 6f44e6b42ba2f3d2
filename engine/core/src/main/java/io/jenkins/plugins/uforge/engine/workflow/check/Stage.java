package io.jenkins.plugins.uforge.engine.workflow.check;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.workflow.check.Scratch.Key;
import java.io.IOException;
import java.util.Set;

/** The rows of the check, in their order. Each either asks a question or runs a real step, as {@link ScratchSteps} says. */
enum Stage {
    CONNECTION("Connection", Need.ALL, CatalogueQuestions::connection),
    SYSTEM("Systems", Need.ALL, CatalogueQuestions::system),
    PAGING("Paging", Need.NONE, CatalogueQuestions::paging),
    ACCOUNTS("Cloud accounts", Need.NONE, CatalogueQuestions::accounts),
    CREATE("Creating a template", Need.ALL),
    FORMATS("Formats", Need.A_STEP, CatalogueQuestions::formats),
    REPLIES("Descriptions and URIs", Need.NONE, TemplateQuestions::replies),
    DATES("Package dates", Need.NONE, TemplateQuestions::dates),

    TIME_ZONES("Time zones", Need.NONE, TemplateQuestions::timeZones),
    SSH_KEYS("SSH keys", Need.NONE, TemplateQuestions::sshKeys),
    PACKAGE_SEARCH("Searching packages", Need.A_STEP, CatalogueQuestions::packageSearch),
    ADD_PACKAGE("Adding a package", Need.A_STEP),
    PACKAGE_CHANGES("A change of packages", Need.NONE, TemplateQuestions::packageChanges),
    UPLOAD("Uploading software", Need.A_STEP),
    LISTING("How uploads are listed", Need.NONE, SoftwareQuestions::listing),
    EQUAL_NAMES("Equal file names", Need.NONE, SoftwareQuestions::equalNames),
    SECOND("Another template of that version", Need.ALL),
    UPLOAD_FILE("Uploading one file", Need.A_STEP),
    UPLOAD_TREE("Uploading a tree", Need.A_STEP),
    UPLOAD_AGAIN("An unchanged upload", Need.A_STEP),
    GENERATE("Generating an image", Need.A_STEP),
    DOWNLOAD("Files in the image", Need.A_STEP),
    CLONE("Starting from a base", Need.NONE),
    SETTINGS("Users, firewall and kernel", Need.NONE),
    DELETE("Deleting", Need.A_STEP);

    /** What depends on a stage, and so what its failure means. */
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

    Stage(String title, Need need) {
        this(title, need, null);
    }

    Stage(String title, Need need, @CheckForNull Probe.Question question) {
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

    /** Whether it can be run with what the earlier stages gave. */
    boolean applies(Scratch scratch, Set<Stage> passed) {
        return switch (this) {
            case DATES, SSH_KEYS, PACKAGE_SEARCH, SETTINGS -> scratch.isLinux();
            case ADD_PACKAGE -> !scratch.get(Key.PACKAGE).isEmpty();
            case PACKAGE_CHANGES -> passed.contains(ADD_PACKAGE);
            case LISTING, EQUAL_NAMES, UPLOAD_FILE, UPLOAD_TREE -> passed.contains(UPLOAD);
            case UPLOAD_AGAIN -> passed.contains(UPLOAD_TREE);
            case GENERATE -> scratch.generates()
                    && !scratch.get(Key.FORMAT).isEmpty()
                    && passed.containsAll(Set.of(UPLOAD_FILE, UPLOAD_TREE));
            case DOWNLOAD -> passed.contains(GENERATE);
            default -> true;
        };
    }
}
