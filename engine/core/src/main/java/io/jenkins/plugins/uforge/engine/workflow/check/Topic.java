package io.jenkins.plugins.uforge.engine.workflow.check;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.workflow.check.Scratch.Key;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The rows of the check, in their order. A row without a question runs the step that {@link ScratchSteps} gives it. */
enum Topic {
    CONNECTION("Connection", OnFailure.STOP, AccountQuestions::connection),
    ENTITLEMENTS("Entitlements", OnFailure.FAIL, AccountQuestions::entitlements),
    QUOTAS("Quotas", OnFailure.FAIL, AccountQuestions::quotas),
    SYSTEM("Systems", OnFailure.STOP, CatalogueQuestions::system),
    ACCOUNTS("Cloud accounts", OnFailure.WARN, CatalogueQuestions::accounts),
    CREATE("Creating a template", OnFailure.STOP),
    FORMATS("Formats", OnFailure.FAIL, CatalogueQuestions::formats),
    ERRATA("Security updates", OnFailure.WARN, CatalogueQuestions::errata),
    PACKAGE_SEARCH("Searching packages", OnFailure.FAIL, CatalogueQuestions::packageSearch),
    ADD_PACKAGE("Adding a package", OnFailure.FAIL),
    UPLOAD_FILE("Uploading one file", OnFailure.FAIL),
    CHECKSUMS("Checksums of uploads", OnFailure.WARN, SampleFiles::checksums),
    UPLOAD_TREE("Uploading a tree", OnFailure.FAIL),
    UPLOAD_AGAIN("An unchanged upload", OnFailure.FAIL),
    GENERATE("Generating an image", OnFailure.FAIL),
    DOWNLOAD("Files in the image", OnFailure.FAIL),
    CLONE("Starting from a base", OnFailure.FAIL),
    /** It comes before the third template is made, so that the check needs room for only two. */
    DELETE("Deleting", OnFailure.FAIL),
    SETTINGS("Users, SSH keys and firewall", OnFailure.WARN),
    DELETE_REST("Leaving nothing behind", OnFailure.FAIL);

    /** What it means for the check if a topic cannot be completed. */
    enum OnFailure {
        /** Every later topic relies on it. */
        STOP,
        /** A step of the usual job would fail. */
        FAIL,
        /** The usual job would pass. */
        WARN
    }

    private final String title;
    private final OnFailure onFailure;

    @CheckForNull
    private final Probe.Question question;

    Topic(String title, OnFailure onFailure) {
        this(title, onFailure, null);
    }

    Topic(String title, OnFailure onFailure, @CheckForNull Probe.Question question) {
        this.title = title;
        this.onFailure = onFailure;
        this.question = question;
    }

    String title() {
        return title;
    }

    OnFailure onFailure() {
        return onFailure;
    }

    Optional<Probe.Question> question() {
        return Optional.ofNullable(question);
    }

    /** Why it cannot be run with what the earlier topics gave; empty if it can. */
    Optional<String> obstacle(Scratch scratch, Set<Topic> passed) {
        if (this == DELETE_REST) {
            // Even a creation that failed may have left a template.
            return Optional.empty();
        }
        if (!scratch.isLinux()
                && Set.of(ERRATA, PACKAGE_SEARCH, ADD_PACKAGE, SETTINGS).contains(this)) {
            return Optional.of("Does not apply to Windows");
        }
        if (this == GENERATE && !scratch.generates()) {
            return Optional.of("Needs 'generate'");
        }
        return Stream.of(values())
                .filter(earlier -> earlier.compareTo(this) < 0 && !passed.contains(earlier) && reliesOn(earlier))
                .findFirst()
                .map(earlier -> "Needs '" + earlier.title + "'")
                .or(() -> missingChoice(scratch));
    }

    private boolean reliesOn(Topic earlier) {
        return earlier.onFailure == OnFailure.STOP
                || switch (this) {
                    case CHECKSUMS, UPLOAD_TREE -> earlier == UPLOAD_FILE;
                    case UPLOAD_AGAIN, GENERATE -> earlier == UPLOAD_TREE;
                    case DOWNLOAD -> earlier == GENERATE;
                    case SETTINGS -> earlier == DELETE;
                    default -> false;
                };
    }

    private Optional<String> missingChoice(Scratch scratch) {
        if (this == GENERATE && scratch.get(Key.FORMAT).isEmpty()) {
            return Optional.of("Needs a format that can be downloaded");
        }
        return this == ADD_PACKAGE && scratch.get(Key.PACKAGE).isEmpty()
                ? Optional.of("Needs a package to add")
                : Optional.empty();
    }
}
