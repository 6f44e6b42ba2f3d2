package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.cloud.Publications;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredPublication;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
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
            List.of("id", "imageId", "name", "version", "account", "location", "state", "cloudId", "created");

    public List<Map<String, String>> images() throws IOException, InterruptedException {
        Map<String, StoredTemplate> templates = templates();
        Images images = new Images(session);
        List<Map<String, String>> rows = new ArrayList<>();
        for (StoredImage image : name.isEmpty() ? images.ofMany(templates.keySet()) : images.of(templates.keySet())) {
            StoredTemplate template = templates.get(image.templateId());
            rows.add(row(
                    IMAGE_COLUMNS,
                    image.id(),
                    template.id(),
                    template.name(),
                    template.version(),
                    image.format(),
                    image.condition(),
                    Long.toString(image.bytes()),
                    image.created()));
        }
        return rows;
    }

    public List<Map<String, String>> publications() throws IOException, InterruptedException {
        Map<String, StoredTemplate> templates = templates();
        List<Map<String, String>> rows = new ArrayList<>();
        for (Publication publication : new PublicationReader(session).readAll(publicationsOf(templates.keySet()))) {
            StoredTemplate template = templates.get(publication.stored().templateId());
            rows.add(row(
                    PUBLICATION_COLUMNS,
                    publication.id(),
                    publication.imageId(),
                    template.name(),
                    template.version(),
                    publication.accountName(),
                    publication.location(),
                    publication.state().name().toLowerCase(Locale.ROOT),
                    publication.cloudId(),
                    publication.stored().created()));
        }
        return rows;
    }

    private List<StoredPublication> publicationsOf(Set<String> templateIds) throws IOException, InterruptedException {
        Publications publications = new Publications(session);
        if (name.isEmpty()) {
            return publications.all().stream()
                    .filter(it -> templateIds.contains(it.templateId()))
                    .toList();
        }
        List<StoredPublication> listed = new ArrayList<>();
        for (String id : templateIds) {
            listed.addAll(publications.of(id));
        }
        listed.sort(StoredPublication.NEWEST_FIRST);
        return listed;
    }

    private Map<String, StoredTemplate> templates() throws IOException, InterruptedException {
        List<StoredTemplate> named =
                name.isEmpty() ? Templates.listed(session.client()) : new Templates(session).versionsOf(name);
        List<StoredTemplate> chosen =
                version.isEmpty() ? named : Names.matching(version, named, StoredTemplate::version);
        return chosen.stream()
                .collect(Collectors.toMap(StoredTemplate::id, Function.identity(), (first, second) -> first));
    }

    /** @param values in the order of the columns */
    public static Map<String, String> row(List<String> columns, String... values) {
        Map<String, String> row = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            row.put(columns.get(i), values[i].strip());
        }
        return row;
    }
}
