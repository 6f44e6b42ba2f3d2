package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The rows of {@code list images} and {@code list publications}, newest first.
 *
 * @param name a template's; empty for all
 * @param version as jobs ask for it, so that it covers every build's template; empty for all
 */
public record ImageListing(Session session, String name, String version) {
    public static final List<String> IMAGE_COLUMNS =
            List.of("id", "templateId", "name", "version", "format", "state", "size", "created");
    public static final List<String> PUBLICATION_COLUMNS =
            List.of("id", "imageId", "name", "version", "account", "state", "cloudId", "created");

    public List<Map<String, String>> images() throws IOException, InterruptedException {
        Map<String, StoredTemplate> templates = templates();
        List<Map<String, String>> rows = new ArrayList<>();
        for (Element listed : listedImages(templates.keySet()).stream()
                .sorted(Images.NEWEST_FIRST)
                .toList()) {
            StoredTemplate template = templates.get(Images.templateIdOf(listed));
            if (template != null) {
                StoredImage image = new Images(session).complete(template, listed);
                rows.add(row(
                        IMAGE_COLUMNS,
                        image.id(),
                        template.id(),
                        template.name(),
                        template.version(),
                        image.format(),
                        image.condition(),
                        Long.toString(image.bytes()),
                        listed.text("created")));
            }
        }
        return rows;
    }

    public List<Map<String, String>> publications() throws IOException, InterruptedException {
        Map<String, StoredTemplate> templates = templates();
        Publications publications = new Publications(session);
        List<Map<String, String>> rows = new ArrayList<>();
        for (Element listed : name.isEmpty() ? publications.listed() : publications.listed(templates.keySet())) {
            StoredTemplate template = templates.get(Images.templateIdOf(listed));
            if (template != null) {
                StoredPublication publication = publications.read(template.id(), listed);
                rows.add(row(
                        PUBLICATION_COLUMNS,
                        publication.id(),
                        publication.imageId(),
                        template.name(),
                        template.version(),
                        publication.accountName(),
                        publication.state().name().toLowerCase(Locale.ROOT),
                        publication.cloudId(),
                        listed.text("created")));
            }
        }
        return rows;
    }

    private List<Element> listedImages(Collection<String> templateIds) throws IOException, InterruptedException {
        if (name.isEmpty()) {
            return session.client().get(session.client().user("images")).all("images/image");
        }
        List<Element> images = new ArrayList<>();
        for (String id : templateIds) {
            images.addAll(new Templates(session).images(id));
        }
        return images;
    }

    private Map<String, StoredTemplate> templates() throws IOException, InterruptedException {
        List<StoredTemplate> named =
                name.isEmpty() ? Templates.listed(session.client()) : new Templates(session).versionsOf(name);
        List<StoredTemplate> chosen =
                version.isEmpty() ? named : Names.matching(version, named, StoredTemplate::version);
        return chosen.stream()
                .collect(Collectors.toMap(StoredTemplate::id, Function.identity(), (first, second) -> first));
    }

    private static Map<String, String> row(List<String> columns, String... values) {
        Map<String, String> row = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            row.put(columns.get(i), values[i].strip());
        }
        return row;
    }
}
