package io.jenkins.plugins.uforge.engine.resources;

import java.io.Serializable;
import java.util.List;

/**
 * What we asked of a publication, as the marker of its template keeps it. A server need not echo the settings, and it
 * shows an account as it is now, not as it was then.
 *
 * @param digest of the account and the settings
 * @param places digests of the names in the cloud that a later publication can take over
 */
public record PublicationNote(String id, String digest, List<String> places) implements Serializable {

    /** Whether this publication went where that one did. */
    public boolean follows(PublicationNote earlier) {
        return digest.equals(earlier.digest) || !earlier.places.isEmpty() && places.containsAll(earlier.places);
    }
}
