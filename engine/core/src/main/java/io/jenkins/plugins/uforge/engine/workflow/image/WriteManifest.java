package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.cloud.Publications;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredPublication;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes publications into the workspace as a {@link PackerManifest}, for the tool that deploys them. */
public final class WriteManifest extends FileOperation {
    private static final long serialVersionUID = 1L;
    private static final String FILE_NAME = "packer-manifest.json";

    private final String path;
    private final ArrayList<String> publishIds;
    private final LinkedHashMap<String, String> customData;

    public WriteManifest(Parameters parameters) throws UForgeException {
        path = parameters.text("path", FILE_NAME);
        publishIds = new ArrayList<>(publishIdsIn(parameters));
        customData = new LinkedHashMap<>(parameters.map("customData"));
    }

    public static List<String> publishIdsIn(Parameters parameters) throws UForgeException {
        List<String> ids = parameters.list("publishIds", "[,\\s]+");
        if (!ids.stream().allMatch(id -> id.matches("\\d{1,19}"))) {
            parameters.refuseAsNot("publishIds", "numbers, as publishing returns them in 'publishId'");
        }
        return ids;
    }

    @Override
    public String status() {
        return "writing the manifest " + path;
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        List<String> ids = publishIds.isEmpty()
                ? session.builds().published().stream().distinct().toList()
                : publishIds;
        if (ids.isEmpty()) {
            throw new UForgeException("This build has published nothing before this step, so no manifest was written."
                    + " For a publication that it has only found, give 'publishIds'.");
        }
        PackerManifest manifest =
                new PackerManifest(session.run(), session.time().instant(), customData);
        Map<String, String> names = new HashMap<>();
        session.recall(Activity.Kind.TEMPLATE).forEach(template -> names.put(template.id(), template.name()));
        for (Activity publication : publications(session, ids)) {
            String templateId = publication.templateId();
            if (!names.containsKey(templateId)) {
                names.put(templateId, new Templates(session).get(templateId).name());
            }
            manifest.add(names.get(templateId), publication);
        }
        PartialFile target = claim(session, path, FILE_NAME).orElse(null);
        if (target == null) {
            return Next.AWAIT_LOCK;
        }
        target.write(session.workspace(), manifest.json());
        returns("path", target.path());
        returns("artifactIds", new ArrayList<>(manifest.artifactIds()));
        session.reporter().log("Wrote " + target.path() + " with " + String.join(" and ", manifest.artifactIds()));
        return Next.DONE;
    }

    /** The build's record comes first, since a server may not show where a publication went. */
    private static List<Activity> publications(Session session, List<String> ids)
            throws IOException, InterruptedException {
        Map<String, Activity> known = new HashMap<>();
        session.recall(Activity.Kind.PUBLICATION).forEach(it -> known.put(it.id(), it));
        known.values().removeIf(it -> it.state() != Activity.State.SUCCEEDED);
        List<String> unknown = ids.stream().filter(id -> !known.containsKey(id)).toList();
        Publications publications = new Publications(session);
        List<StoredPublication> all = unknown.isEmpty() ? List.of() : publications.all();
        PublicationReader reader = new PublicationReader(session);
        for (String id : unknown) {
            Publication read = reader.read(publications.pick(all, id));
            if (read.state() != Activity.State.SUCCEEDED) {
                throw new UForgeException("Publication " + id + " has not succeeded, so no manifest was written.");
            }
            known.put(
                    id,
                    FoundPublication.of(read, null, PublicationHistory.Overwritten.NO)
                            .activity(read.stored().templateId()));
        }
        return ids.stream().map(known::get).toList();
    }
}
