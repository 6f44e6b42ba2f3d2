package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.Transfers;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What a driver supplies to an operation for a tick. None of it is saved with the operation. */
public interface Session {
    UForgeClient client();

    Timekeeper time();

    Reporter reporter();

    Locks locks();

    /** Who owns what is created, the same from run to run: a job, or the command line. */
    String owner();

    /** Whether the owner that a marker names is this one, perhaps under an earlier name or as another branch. */
    default boolean isOwner(String markedOwner) {
        return markedOwner.equals(owner());
    }

    /** Whether this run's log may name that owner. A job can be hidden from those who read the log. */
    default boolean mayName(String markedOwner) {
        return true;
    }

    /** The branch or pull request of the owner that is being built; empty if the owner has no branches. */
    default String branch() {
        return "";
    }

    default Holds holds() {
        return Holds.NONE;
    }

    default Builds builds() {
        return Builds.NONE;
    }

    /** Tells this run from every other. */
    String run();

    Workspace workspace() throws IOException, InterruptedException;

    /** The root password or cloud secret that the user named for this operation, if any. */
    Optional<Credential> credential() throws IOException, InterruptedException;

    /** A further secret that the user named by its ID, such as a user's password. */
    default Credential credential(String id) throws IOException, InterruptedException {
        throw new UForgeException("There are no credentials '" + id + "'.");
    }

    /** What this run has recorded about things of that kind on this server, oldest first. */
    default List<Activity> recall(Activity.Kind kind) {
        return List.of();
    }

    default Optional<Activity> recall(Activity.Kind kind, String id) {
        return recall(kind).stream().filter(seen -> seen.id().equals(id)).reduce((earlier, later) -> later);
    }

    /** What this run knows to be in an image. */
    default Optional<Inventory> recallInventory(String imageId) throws IOException {
        return Optional.empty();
    }

    default Transfers transfers() throws IOException, InterruptedException {
        return new Transfers(client(), workspace(), reporter()::progress);
    }
}
