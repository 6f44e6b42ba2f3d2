package io.jenkins.plugins.uforge.engine.client;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.net.URI;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Recent catalogue answers with their validators, bounded in count and bytes. Each use is revalidated. */
final class CatalogueCache {
    static final int MOST_ENTRIES = 256;
    static final long MOST_BYTES = 8 << 20;

    private final Map<Key, Reply> replies = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    /** What a user may see differs by login, so that is part of the key. */
    record Key(URI server, String login, Resource resource) {}

    @CheckForNull
    synchronized Reply get(Key key) {
        return replies.get(key);
    }

    synchronized void put(Key key, Reply reply) {
        Reply replaced = replies.put(key, reply);
        bytes += reply.body().length - (replaced == null ? 0 : replaced.body().length);
        Iterator<Reply> eldest = replies.values().iterator();
        while (replies.size() > MOST_ENTRIES || bytes > MOST_BYTES) {
            bytes -= eldest.next().body().length;
            eldest.remove();
        }
    }
}
