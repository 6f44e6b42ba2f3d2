package io.jenkins.plugins.uforge.engine.resources.catalogue;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a user can choose from on a server, and the look-ups from names to it. The server lists a system, a format or a
 * platform once for each of the user's organisations, and only one of those entries is offered.
 *
 * @param organisationId whose entry to take; empty for the first that can be used
 */
public record Catalogue(UForgeClient client, String organisationId) {
    public static final String DEFAULT_ARCH = "x86_64";

    private static final Pattern ORGANISATION = Pattern.compile("\\borgs/(\\d+)");

    /** A group of users with a catalogue of its own. */
    public record Organisation(String id, String name, String uri) {}

    public Catalogue(UForgeClient client) {
        this(client, "");
    }

    /** The catalogue of the organisation that a template belongs to. */
    public Catalogue of(StoredTemplate template) {
        return new Catalogue(client, template.organisationId());
    }

    /** The catalogue of an {@link #organisation}. */
    public Catalogue in(Organisation organisation) {
        return new Catalogue(client, organisation.id());
    }

    public List<StoredSystem> systems() throws IOException, InterruptedException {
        return usable(oncePerName(allSystems(), it -> new StoredSystem(it).label())).stream()
                .map(StoredSystem::new)
                .toList();
    }

    public List<StoredSystem.Profile> profiles(StoredSystem system) throws IOException, InterruptedException {
        Resource profiles = Resource.of("distributions", system.id(), "profiles");
        return usable(client.catalogue(profiles, "distribProfiles/distribProfile")).stream()
                .map(StoredSystem.Profile::new)
                .toList();
    }

    /** The user's default one comes first. */
    public List<Organisation> organisations() throws IOException, InterruptedException {
        return client.get(client.user("orgs")).all("orgs/org").stream()
                .sorted(Comparator.comparing(org -> !org.flag("defaultOrg")))
                .map(org -> new Organisation(org.id(), org.name(), org.uri()))
                .toList();
    }

    /** The formats that this user may generate. */
    public List<TargetFormat> formats() throws IOException, InterruptedException {
        return usable(allFormats()).stream().map(TargetFormat::new).toList();
    }

    public List<Platform> platforms() throws IOException, InterruptedException {
        List<Element> listed = client.catalogue(client.user("targetplatforms"), "targetPlatforms/targetPlatform");
        return usable(oncePerName(listed, Element::name)).stream()
                .map(Platform::new)
                .toList();
    }

    public StoredSystem system(String name, String version, String arch) throws IOException, InterruptedException {
        return StoredSystem.narrow(systems(), name, version, arch).get(0);
    }

    public StoredSystem systemOf(StoredTemplate template) throws IOException, InterruptedException {
        String id = template.systemId();
        Optional<Element> listed =
                allSystems().stream().filter(system -> system.id().equals(id)).findFirst();
        return new StoredSystem(listed.isPresent() ? listed.get() : client.get(Resource.of("distributions", id)));
    }

    /** @param name empty for the only profile, or else Minimal */
    public StoredSystem.Profile profile(StoredSystem system, String name) throws IOException, InterruptedException {
        List<StoredSystem.Profile> profiles = profiles(system);
        if (name.isEmpty() && profiles.size() == 1) {
            return profiles.get(0);
        }
        return Names.pick(
                system.label() + " profile", name.isEmpty() ? "Minimal" : name, profiles, StoredSystem.Profile::name);
    }

    /** @param name empty for the user's default organisation */
    public Organisation organisation(String name) throws IOException, InterruptedException {
        List<Organisation> all = organisations();
        if (name.isEmpty() && all.isEmpty()) {
            throw new UForgeException("This user belongs to no organisation. Ask a UForge administrator.");
        }
        return name.isEmpty() ? all.get(0) : Names.pick("organisation", name, all, Organisation::name);
    }

    /** By the format's name on the server, else by its primitive's where only one format has that. */
    public TargetFormat format(String name) throws IOException, InterruptedException {
        List<Element> all = allFormats();
        List<TargetFormat> usable = usable(all).stream().map(TargetFormat::new).toList();
        if (Names.matching(name, usable, TargetFormat::name).isEmpty()) {
            if (!Names.matching(name, all, Element::name).isEmpty()) {
                throw new UForgeException("This user has no access to the format '" + name
                        + "'. Ask a UForge administrator for it, or use another. "
                        + Names.choices(
                                name, usable.stream().map(TargetFormat::name).toList()));
            }
            List<TargetFormat> byPrimitive = Names.matching(name, usable, TargetFormat::primitive);
            if (byPrimitive.size() == 1) {
                return byPrimitive.get(0);
            }
        }
        return Names.pick("format", name, usable, TargetFormat::name);
    }

    /** By the platform's name on the server, else by its usual name or its type. */
    public Platform platform(String name) throws IOException, InterruptedException {
        List<Platform> platforms = platforms();
        Optional<CloudType> cloud = CloudType.named(name);
        List<Platform> ofCloud = platforms.stream()
                .filter(platform -> cloud.isPresent() && platform.cloud().equals(cloud))
                .toList();
        return Names.matching(name, platforms, Platform::name).isEmpty() && ofCloud.size() == 1
                ? ofCloud.get(0)
                : Names.pick("platform", name, platforms, Platform::name);
    }

    /** Whether only another organisation lists a system. A server may or may not let this one use it. */
    public boolean isOfAnotherOrganisation(StoredSystem system) {
        String lister = organisationOf(system.element());
        return !lister.isEmpty() && !lister.equals(organisationId);
    }

    private List<Element> allFormats() throws IOException, InterruptedException {
        return oncePerName(client.catalogue(client.user("targetformats"), "targetFormats/targetFormat"), Element::name);
    }

    private List<Element> allSystems() throws IOException, InterruptedException {
        return client.catalogue(client.user("distros"), "distributions/distribution");
    }

    /** Keeps one organisation's entries of each name. If that has two, both stay, since they really are ambiguous. */
    private List<Element> oncePerName(List<Element> entries, Function<Element, String> name) {
        Comparator<Element> preference = Comparator.comparing((Element entry) ->
                        !organisationId.isEmpty() && organisationOf(entry).equals(organisationId))
                .thenComparing(Catalogue::isUsable);
        Map<String, Element> chosen =
                entries.stream().collect(Collectors.toMap(name, Function.identity(), BinaryOperator.maxBy(preference)));
        return entries.stream()
                .filter(entry -> {
                    Element best = chosen.get(name.apply(entry));
                    return entry == best
                            || !organisationOf(best).isEmpty()
                                    && organisationOf(entry).equals(organisationOf(best));
                })
                .toList();
    }

    private static String organisationOf(Element entry) {
        Matcher id = ORGANISATION.matcher(entry.uriAt("uri") + " " + entry.uriAt("parentUri"));
        return id.find() ? id.group(1) : "";
    }

    private static List<Element> usable(List<Element> entries) {
        return entries.stream().filter(Catalogue::isUsable).toList();
    }

    private static boolean isUsable(Element item) {
        return !item.denies("access") && !item.denies("active");
    }
}
