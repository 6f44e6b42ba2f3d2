package io.jenkins.plugins.uforge.forms;

import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.ParameterReport;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Platform;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccounts;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.TimeZones;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** What a form offers in a field. Anything else can still be typed, such as a variable. */
@Restricted(NoExternalUse.class)
public final class Choices {
    private static final Logger LOGGER = Logger.getLogger(Choices.class.getName());

    private Choices() {}

    /** The choices that need no server. The operation knows them, unless the field takes more than a few words. */
    public static List<String> fixed(Parameters.Reader<?> operation, String field) {
        // A field in a row comes with its path, such as "users/0/sudo".
        return switch (field.substring(field.lastIndexOf('/') + 1)) {
            case "server" ->
                UForgeConfiguration.get().getServers().stream()
                        .map(UForgeServer::getName)
                        .toList();
            case "build" -> List.of("lastSuccessfulBuild", "lastStableBuild", "lastCompletedBuild");
            case "keyboard" -> InstallProfile.KEYBOARDS.stream().sorted().toList();
            case "mode" -> List.of("preserve", "0644", "0755");
            case "sudo" -> List.of("true", "false");
            case "timezone" ->
                Stream.concat(Stream.of("UTC"), TimeZones.LISTED.stream()).toList();
            case "updateTo" -> UpdatePolicy.WORDS;
            default -> ParameterReport.of(operation, Map.of()).choices().getOrDefault(field, List.of());
        };
    }

    /** The fixed choices, or else the server's; none if it cannot be asked. */
    public static List<String> of(Form form, String field) throws InterruptedException {
        List<String> fixed = fixed(form.operation(), field);
        try {
            return fixed.isEmpty()
                    ? onServer(form.connect(), form, field)
                            .distinct()
                            .sorted(String.CASE_INSENSITIVE_ORDER)
                            .toList()
                    : fixed;
        } catch (IOException e) {
            LOGGER.log(Level.FINE, "No suggestions: {0}", e.getMessage());
            return List.of();
        }
    }

    private static Stream<String> onServer(Catalogue catalogue, Form form, String field)
            throws IOException, InterruptedException {
        UForgeClient client = catalogue.client();
        Systems systems = new Systems(form);
        return switch (field) {
            case "os", "osVersion", "arch" -> systems.choices(catalogue, field);
            case "profile" ->
                systems.isKnown("os")
                        ? catalogue.profiles(systems.chosen(catalogue, "arch")).stream()
                                .map(StoredSystem.Profile::name)
                        : Stream.empty();
            case "org" -> catalogue.organisations().stream().map(Catalogue.Organisation::name);
            case "format" -> catalogue.formats().stream().map(TargetFormat::name);
            case "account" -> new CloudAccounts(client).all().stream().map(CloudAccount::name);
            case "platform" -> catalogue.platforms().stream().map(Platform::name);
            case "base" -> Templates.listed(client).stream().map(StoredTemplate::name);
            case "baseVersion" ->
                Names.matching(form.text("base"), Templates.listed(client), StoredTemplate::name).stream()
                        .map(StoredTemplate::version);
            default -> Stream.empty();
        };
    }
}
