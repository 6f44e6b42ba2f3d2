package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Returns an earlier image with its publications, and makes it the image for the steps that follow. */
public final class FindImage extends Operation {
    private static final long serialVersionUID = 1L;

    private final ImageSearch search;
    /** The build that the candidates come from; empty to search the template. */
    private final String source;

    private final ArrayList<RecordedImage> candidates;
    private final Bookkeeping bookkeeping = new Bookkeeping();
    private String templateId = "";
    private String imageId = "";

    public FindImage(Parameters parameters) throws UForgeException {
        this(parameters, "", List.of());
        if (search.name().isEmpty() || search.version().isEmpty()) {
            parameters.refuse(
                    search.name().isEmpty() ? "name" : "version",
                    "Give the template's 'name' and 'version', or in Jenkins the 'job' that built it.");
        }
    }

    private FindImage(Parameters parameters, String source, List<RecordedImage> candidates) throws UForgeException {
        search = ImageSearch.from(parameters);
        this.source = source;
        this.candidates = new ArrayList<>(candidates);
    }

    /**
     * Chooses among the images of another build, which the parameters only narrow.
     *
     * @param source that build as a log would name it: "shop #12"
     * @param candidates the likeliest last
     */
    public static FindImage among(Parameters parameters, String source, List<RecordedImage> candidates)
            throws UForgeException {
        return new FindImage(parameters, source, candidates);
    }

    @Override
    public String status() {
        return "finding an image of " + (source.isEmpty() ? "'" + search.name() + "' " + search.version() : source);
    }

    /** The image's inventory may need an archive to be read back. */
    @Override
    public boolean movesFiles() {
        return true;
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (imageId.isEmpty()) {
            StoredImage chosen =
                    source.isEmpty() ? search.inTemplate(session) : search.among(candidates, source, session);
            templateId = chosen.templateId();
            imageId = chosen.id();
        }
        if (!tryHold(session, Kind.IMAGE, imageId, Templates.lockName(templateId))) {
            return Next.AWAIT_LOCK;
        }
        Optional<StoredImage> image = new Images(session).find(templateId, imageId);
        if (image.isEmpty()) {
            // It was deleted before this build held it, so the search now gives another, or says why not.
            imageId = "";
            return Next.after(Duration.ofSeconds(1));
        }
        StoredTemplate template = new Templates(session).get(templateId);
        if (session.reporter().keepsInventories()
                && session.recallInventory(imageId).isEmpty()) {
            bookkeeping.attempt(session, "The image's contents were not recorded", () -> session.reporter()
                    .inventory(imageId, Inventories.ofEarlier(session, template, imageId)));
        }
        report(session, template, image.get());
        return Next.DONE;
    }

    private void report(Session session, StoredTemplate template, StoredImage image)
            throws IOException, InterruptedException {
        List<FoundPublication> publications = publicationsOf(new PublicationHistory(session, template), image);
        String name = Text.oneLine(template.name());
        String version = Text.oneLine(template.version());
        ImageFacts facts = new ImageFacts(image, image.format());
        Map<String, String> details =
                Map.of("version", version, "os", Text.oneLine(template.systemName()), Activity.FOUND, "true");
        recordOnce(session, Activity.succeeded(Kind.TEMPLATE, templateId, templateId, name, Duration.ZERO, details));
        recordOnce(session, facts.activity(template, Duration.ZERO, Map.of(Activity.FOUND, "true")));
        for (FoundPublication publication : publications) {
            recordOnce(session, publication.activity(templateId));
        }
        facts.result().forEach(this::returns);
        returns("name", name);
        returns("version", version);
        returns(
                "publications",
                new ArrayList<>(
                        publications.stream().map(FoundPublication::describe).toList()));
        sets(Variables.TEMPLATE_ID, templateId);
        sets(Variables.APPLIANCE_ID, templateId);
        facts.variables().forEach(this::sets);
        session.reporter()
                .log("Found image " + imageId + " (" + image.format() + ") of '" + name + "' " + version
                        + (source.isEmpty() ? "" : " from " + source) + ", with "
                        + Text.count(publications.size(), "publication"));
        publications.forEach(publication -> publication.log(session.reporter()));
        singleOut(session, publications);
    }

    /** The successful ones, oldest first. */
    private List<FoundPublication> publicationsOf(PublicationHistory history, StoredImage image)
            throws IOException, InterruptedException {
        Map<String, RecordedImage.Published> recorded = new HashMap<>();
        candidates.forEach(candidate -> recorded.putAll(candidate.publications()));
        List<FoundPublication> found = new ArrayList<>();
        for (Publication it : history.of(image)) {
            if (it.state() == State.SUCCEEDED && search.covers(it)) {
                found.add(0, FoundPublication.of(it, recorded.get(it.id()), history.overwritten(it)));
            }
        }
        return found;
    }

    private void singleOut(Session session, List<FoundPublication> publications) {
        // If what the named build released is gone, a roll-back must not get the publication that was only tested.
        boolean onlyOwn = search.narrowsPublications()
                ? publications.stream().anyMatch(FoundPublication::own)
                : candidates.stream().anyMatch(it -> it.imageId().equals(imageId) && it.hasOwnPublication());
        List<FoundPublication> choices = FoundPublication.choices(publications, onlyOwn);
        Optional<FoundPublication> only =
                Optional.of(choices).filter(it -> it.size() == 1).map(it -> it.get(0));
        String publishId = only.map(it -> it.publication().id()).orElse("");
        String cloudId = only.map(FoundPublication::cloudId).orElse("");
        returns("publishId", publishId);
        returns("cloudId", cloudId);
        returns("account", only.map(it -> it.publication().accountName()).orElse(""));
        returns("location", only.map(FoundPublication::location).orElse(""));
        sets(Variables.PUBLISH_ID, publishId);
        sets(Variables.CLOUD_ID, cloudId);
        if (choices.size() > 1) {
            session.reporter()
                    .log(Variables.CLOUD_ID + " is not set, since several publications match."
                            + " Narrow them with 'account' or 'settings', or choose from the returned 'publications'.");
        } else if (choices.isEmpty() && onlyOwn) {
            session.reporter()
                    .warn(Variables.CLOUD_ID + " is not set, since what " + source
                            + " published has been deleted or overwritten.");
        }
    }

    /** If this build made the thing itself, its record of that stays, since it says more. */
    private static void recordOnce(Session session, Activity activity) throws IOException {
        if (session.recall(activity.kind(), activity.id())
                .filter(seen -> seen.state() == State.SUCCEEDED)
                .isEmpty()) {
            session.reporter().record(activity);
        }
    }
}
