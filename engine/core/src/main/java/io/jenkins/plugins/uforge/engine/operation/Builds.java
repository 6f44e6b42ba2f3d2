package io.jenkins.plugins.uforge.engine.operation;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a driver knows of this build and of the others. A command knows of none. */
public interface Builds {
    Builds NONE = new Builds() {};

    /** What a build's branch is to its project. */
    enum Role {
        /** A plain job, a command, or the primary branch. */
        TRUNK,
        BRANCH,
        PULL_REQUEST
    }

    /** Tells this controller from others. It is empty for a command, whose end nobody can see. */
    default String controller() {
        return "";
    }

    /** This build's number; empty for a command. */
    default String number() {
        return "";
    }

    default Optional<Instant> start() {
        return Optional.empty();
    }

    default Role role() {
        return Role.TRUNK;
    }

    /** Whether this build's project still has that branch or pull request. */
    default boolean hasBranch(String name) {
        return true;
    }

    /**
     * Of those templates, the one that this build has set up last, or else a running build that called it. There are
     * several after parallel branches have each set one up.
     */
    default List<String> lastSetUp(Collection<String> templateIds) {
        return List.of();
    }

    /** The {@link Operation#publishIds} of the steps before this one, in their order, without parallel branches beside it. */
    default List<String> published() {
        return List.of();
    }

    /** The templates whose builds have succeeded, although their markers may not say so yet. */
    default Set<String> goodTemplates() {
        return Set.of();
    }
}
