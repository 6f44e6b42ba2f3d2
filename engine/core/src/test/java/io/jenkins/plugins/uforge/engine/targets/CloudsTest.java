package io.jenkins.plugins.uforge.engine.targets;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Manual;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.AccountView;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** An account and a publication for each cloud, with every setting, checked by the simulator and the contract. */
@RunWith(Parameterized.class)
public class CloudsTest {
    private static final String SECRET = "cloud-s3cret";

    @Rule
    public final Rig rig = new Rig();

    private final CloudType cloud;
    private TestRun run;

    public CloudsTest(CloudType cloud) {
        this.cloud = cloud;
    }

    @Parameterized.Parameters(name = "{0}")
    public static CloudType[] clouds() {
        return CloudType.values();
    }

    @Before
    public void connect() {
        rig.start(server -> server.jobDuration(Duration.ZERO));
        run = rig.newRun();
    }

    @Test
    public void everySettingArrivesUnderEitherName() throws Exception {
        String image = generate();
        for (boolean alias : List.of(false, true)) {
            // One build would reuse its own publication.
            run = rig.newRun();
            run.credential = new Credential("ci", SECRET + alias, "");
            String account = run.id("accountId", account(values(cloud.accountSettings(), alias)));
            List<AccountView> saved = rig.server().accounts().stream()
                    .filter(it -> it.name().equals("cloud"))
                    .toList();
            assertEquals(List.of(account), saved.stream().map(AccountView::id).toList());
            Map<String, String> expected = values(cloud.accountSettings(), false);
            cloud.accountSettings().stream()
                    .filter(Setting::isSecret)
                    .forEach(it -> expected.put(cloud == CloudType.GOOGLE ? "certificate" : it.name(), SECRET + alias));
            assertEquals(expected, saved.get(0).values());

            Map<String, Object> result = run.run(
                    Steps.publish(image, "account", "cloud", "settings", values(cloud.publishSettings(), alias)));
            PublicationView publication = rig.server().published().get(alias ? 1 : 0);
            assertEquals(values(cloud.publishSettings(), false), publication.settings());
            String cloudId = cloud.isRegistry()
                    ? "example.invalid:5000/" + (cloud == CloudType.DOCKER ? "web-shop" : "web-team")
                            + "/web-shop:feature-login"
                    : publication.cloudId();
            assertEquals(publication.settings(), result.remove("settings"));
            assertNotEquals("Every cloud has a setting that says where", "", result.remove("location"));
            assertEquals(
                    Map.of(
                            "imageId",
                            image,
                            "publishId",
                            publication.id(),
                            "cloudId",
                            cloudId,
                            "account",
                            "cloud",
                            "reused",
                            false),
                    result);
        }
    }

    @Test
    public void whatIsRequiredIsEnoughAndIsAskedForBeforeAnyWrite() throws Exception {
        String image = generate();
        run.credential = new Credential("ci", SECRET, "");
        for (List<Setting> settings : List.of(cloud.accountSettings(), cloud.publishSettings())) {
            Map<String, String> least = values(
                    settings.stream()
                            .filter(it -> it.isRequired("v3") && it.type() != Setting.Type.USER)
                            .toList(),
                    false);
            boolean publishing = settings == cloud.publishSettings();
            for (String name : least.keySet()) {
                Map<String, String> misspelt = new HashMap<>(least);
                misspelt.put(name + "x", misspelt.remove(name));
                assertThat(
                        rig.refusal(
                                run,
                                publishing
                                        ? Steps.publish(image, "account", "cloud", "settings", misspelt)
                                        : account(misspelt)),
                        stringContainsInOrder(
                                "'" + name + "x' is not a setting; '" + name + "' is missing.",
                                "The settings are: ",
                                name + " (required)"));
            }
            run.run(publishing ? Steps.publish(image, "account", "cloud", "settings", least) : account(least));
        }
        assertEquals(1, rig.server().publications());
    }

    @Test
    public void theManualListsItsSettings() throws IOException {
        assertRow("Publishing", cell(it -> true, cloud.publishSettings()));
        List<Setting> account = cloud.accountSettings();
        assertRow(
                "Accounts",
                cell(it -> it.type() != Setting.Type.USER && !it.isSecret(), account),
                cell(it -> it.type() == Setting.Type.USER, account),
                cell(Setting::isSecret, account));
    }

    private void assertRow(String heading, String... cells) throws IOException {
        List<String> rows = Manual.rows("formats-and-clouds.md", heading);
        assertThat(rows, hasSize(CloudType.values().length));
        assertThat(rows, hasItem("| " + cloud.platformName() + " | " + String.join(" | ", cells) + " |"));
    }

    private static String cell(Predicate<Setting> wanted, List<Setting> settings) {
        return settings.stream()
                .filter(wanted)
                .map(it -> {
                    String name = "`" + it.name() + "`";
                    String marked =
                            switch (it.need()) {
                                case ALWAYS -> "**" + name + "**";
                                case OPTIONAL -> name;
                                case KEYSTONE_V3 -> "**" + name + "** on Keystone v3";
                                case KEYSTONE_V2 -> "**" + name + "** on Keystone v2.0";
                                case IGNORED -> name + " is ignored";
                            };
                    return marked
                            + (it.alias().isEmpty() ? "" : " (`" + it.alias() + "`)")
                            + (it.type() == Setting.Type.FLAG ? " flag" : "")
                            + (it.defaultValue().isEmpty() ? "" : " = " + it.defaultValue());
                })
                .collect(Collectors.joining(", "));
    }

    private Operation account(Map<String, String> settings) throws UForgeException {
        return Steps.account("platform", cloud.platformName(), "settings", settings);
    }

    private String generate() throws Exception {
        Format format = Format.ALL.stream()
                .filter(it -> it.cloud() == cloud)
                .findFirst()
                .orElseThrow();
        return run.id("imageId", Steps.generate(rig.template(), "format", format.defaultName(), "entrypoint", "[]"));
    }

    private static Map<String, String> values(List<Setting> settings, boolean alias) {
        Map<String, String> values = new HashMap<>();
        settings.stream()
                .filter(it -> !it.isSecret() && it.need() != Setting.Need.IGNORED)
                .forEach(it -> values.put(alias && !it.alias().isEmpty() ? it.alias() : it.name(), value(it)));
        return values;
    }

    private static String value(Setting setting) {
        if (setting.rule() != ValueRule.ANY) {
            return setting.rule().example();
        }
        if (setting.name().endsWith("Url")) {
            return "https://example.invalid:5000/v2";
        }
        return switch (setting.type()) {
            case FLAG -> "true";
            case NUMBER -> "8443";
            default -> setting.choices().isEmpty() ? "my-" + setting.name() : "v3";
        };
    }
}
