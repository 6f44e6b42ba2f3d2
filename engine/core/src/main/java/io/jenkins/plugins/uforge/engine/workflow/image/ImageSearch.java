package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a user asks {@link FindImage} for, and the choice of the one image that it means. Empty text narrows nothing.
 */
record ImageSearch(String name, String version, String format, String account, Map<String, String> settings)
        implements Serializable {
    static ImageSearch from(Parameters parameters) throws UForgeException {
        Map<String, String> settings = new LinkedHashMap<>(parameters.settings());
        List<Setting> known = Stream.of(CloudType.values())
                .flatMap(cloud -> cloud.publishSettings().stream())
                .toList();
        for (String key : settings.keySet()) {
            if (known.stream().noneMatch(setting -> setting.isCalled(key))) {
                parameters.refuse(
                        "settings",
                        "'" + Text.oneLine(key) + "' is not a setting of any cloud's publications. "
                                + Names.choices(
                                        key,
                                        known.stream()
                                                .map(Setting::name)
                                                .distinct()
                                                .toList()));
            }
        }
        settings.values().removeIf(String::isBlank);
        return new ImageSearch(
                parameters.line("name"),
                parameters.line("version"),
                parameters.line("format"),
                parameters.line("account"),
                settings);
    }
    /** The image that the build of the current template returned, or else that template's newest good one. */
    StoredImage inTemplate(Session session) throws IOException, InterruptedException {
        TemplateHistory history = TemplateHistory.named(session, "template", name, version);
        List<StoredTemplate> meant = history.searched(session);
        List<String> returned = StoredTemplate.returnedByLatestBuild(meant);
        String searched = history + ", as " + meant.get(0).maker(session) + " built it,";
        List<StoredImage> good = imagesOf(meant, returned, history, session);
        if (good.isEmpty()) {
            throw new UForgeException("There is no image of " + searched + " on the server. Generate one first.");
        }
        List<StoredImage> matches = narrow(good, history.toString(), session);
        List<StoredImage> ofThatBuild = matches.stream()
                .filter(image -> returned.contains(image.id()))
                .sorted(Comparator.comparingInt(image -> returned.indexOf(image.id())))
                .toList();
        StoredImage image = single(
                ofThatBuild.isEmpty() ? matches : ofThatBuild,
                it -> history.withId(it.templateId()),
                history.toString());
        session.reporter()
                .log("'" + name + "' " + version + " means " + meant.get(0).label() + ", made by "
                        + meant.get(0).maker(session));
        return image;
    }

    /** The good images that those templates hold, or that their build reused from others. */
    private static List<StoredImage> imagesOf(
            List<StoredTemplate> meant, List<String> returned, TemplateHistory history, Session session)
            throws IOException, InterruptedException {
        Set<StoredTemplate> holders = new LinkedHashSet<>(meant);
        returned.forEach(id -> holders.addAll(history.holderOf(id).map(List::of).orElse(history.templates())));
        return new Images(session)
                .of(holders.stream().map(StoredTemplate::id).toList()).stream()
                        .filter(image -> image.isGood()
                                && (returned.contains(image.id())
                                        || meant.stream().anyMatch(it -> it.id().equals(image.templateId()))))
                        .toList();
    }

    /** The image that a build returned last. If that one is gone, no other takes its place. */
    StoredImage among(List<RecordedImage> candidates, String source, Session session)
            throws IOException, InterruptedException {
        if (candidates.isEmpty()) {
            throw new UForgeException(source + " has no image on this server. Name a build that generated one.");
        }
        List<StoredImage> images = new ArrayList<>();
        Map<String, Optional<StoredTemplate>> templates = new HashMap<>();
        for (RecordedImage candidate : candidates) {
            String templateId = candidate.templateId();
            templates.put(templateId, new Templates(session).find(templateId));
            // The name of a deleted template is unknown, so its image may be the one that is meant.
            if (templates.get(templateId).map(this::isMeant).orElse(true)) {
                images.add(
                        0,
                        new Images(session)
                                .find(templateId, candidate.imageId())
                                .orElse(StoredImage.absent(templateId, candidate.imageId(), candidate.format())));
            }
        }
        if (images.isEmpty()) {
            throw new UForgeException(source + " has no image of a template with that 'name' and 'version'."
                    + " Correct them, or leave them out.");
        }
        StoredImage image = single(narrow(images, source, session), it -> templates.get(it.templateId()), source);
        if (!image.isGood()) {
            throw new UForgeException("Image " + image.id() + " (" + image.format() + ") of " + source
                    + " no longer exists on the server. Name another build, or build it again.");
        }
        return image;
    }

    boolean narrowsPublications() {
        return !account.isEmpty() || !settings.isEmpty();
    }

    boolean covers(Publication publication) {
        return isToAccount(publication) && publication.has(settings);
    }

    private boolean isToAccount(Publication publication) {
        return account.isEmpty() || account.equalsIgnoreCase(publication.accountName());
    }

    private boolean isMeant(StoredTemplate template) {
        return (name.isEmpty() || name.equalsIgnoreCase(template.name()))
                && (version.isEmpty() || version.equalsIgnoreCase(template.version()));
    }

    private List<StoredImage> narrow(List<StoredImage> images, String searched, Session session)
            throws IOException, InterruptedException {
        List<StoredImage> ofFormat = images.stream()
                .filter(image -> format.isEmpty() || image.hasFormat(format))
                .toList();
        if (ofFormat.isEmpty()) {
            throw new UForgeException("There is no image of " + searched + " in the format '" + format + "'. "
                    + Names.choices(
                            format, images.stream().map(StoredImage::format).toList()));
        }
        return narrowsPublications() ? published(ofFormat, searched, session) : ofFormat;
    }

    private List<StoredImage> published(List<StoredImage> images, String searched, Session session)
            throws IOException, InterruptedException {
        List<Publication> done = new ArrayList<>(new PublicationReader(session)
                .of(images.stream().filter(StoredImage::isGood).toList()));
        done.removeIf(publication -> publication.state() != State.SUCCEEDED);
        Set<String> published =
                done.stream().filter(this::covers).map(Publication::imageId).collect(Collectors.toSet());
        List<StoredImage> matches =
                images.stream().filter(image -> published.contains(image.id())).toList();
        if (matches.isEmpty() && images.stream().allMatch(StoredImage::isGood)) {
            throw new UForgeException("No image of " + searched + " has been published " + miss(done));
        }
        return matches.isEmpty()
                ? images.stream().filter(image -> !image.isGood()).toList()
                : matches;
    }

    /** Ends the sentence that says what was not found, and tells what there is. */
    private String miss(List<Publication> done) {
        List<Publication> toAccount = done.stream().filter(this::isToAccount).toList();
        if (toAccount.isEmpty()) {
            return account.isEmpty()
                    ? "yet."
                    : "to the account '" + account + "'. "
                            + Names.choices(
                                    account,
                                    done.stream().map(Publication::accountName).toList());
        }
        if (toAccount.stream().allMatch(it -> it.settings().isEmpty())) {
            return "with those 'settings', as far as can be told. The server does not show a publication's settings,"
                    + " so leave them out, and choose from the returned 'publications'.";
        }
        return "with those 'settings'. Its publications went to: "
                + toAccount.stream()
                        .map(it -> PublishTarget.label(it.accountName(), it.location()))
                        .distinct()
                        .collect(Collectors.joining("; "))
                + ".";
    }

    /** The first, unless they differ in format or in template. */
    private static StoredImage single(
            List<StoredImage> images, Function<StoredImage, Optional<StoredTemplate>> templateOf, String searched)
            throws UForgeException {
        Function<StoredImage, String> origin = image -> templateOf
                .apply(image)
                .map(it -> Text.oneLine(", '" + it.name() + "' " + it.version()))
                .orElse(", deleted");
        Map<String, StoredImage> kinds = new LinkedHashMap<>();
        images.forEach(image -> kinds.putIfAbsent(image.formatKey() + origin.apply(image), image));
        if (kinds.size() > 1) {
            boolean formatsDiffer =
                    images.stream().map(StoredImage::formatKey).distinct().count() > 1;
            throw new UForgeException("Several images of " + searched + " match: "
                    + kinds.values().stream()
                            .map(image -> image.id() + " (" + image.format() + origin.apply(image) + ")")
                            .collect(Collectors.joining(", "))
                    + ". Choose one with " + (formatsDiffer ? "'format' or 'account'." : "'name' and 'version'."));
        }
        return images.get(0);
    }
}
