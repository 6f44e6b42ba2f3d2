package io.jenkins.plugins.uforge.engine.workflow.account;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccounts;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Rule;
import org.junit.Test;

/** Every job publishes through an account, so only {@code overwrite} makes it another one. */
public class AccountOverwriteTest {
    private static final Set<String> KEYS = Set.of("accessKeyId", "publicApiKey", "keyPairName");

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void anotherSpellingOfItsNameDoesNotRepointAnAccount() throws Exception {
        String number = shown("demo-aws").value("accountNumber");
        Object[] other = {"name", "DEMO-AWS", "platform", "Amazon", "settings", "accountNumber=999999999999"};

        assertThat(
                rig.refusal(withSecret("s3cret"), Steps.account(other)),
                stringContainsInOrder(
                        "'demo-aws'",
                        "accountNumber '" + number + "', not '999999999999'",
                        "another name",
                        "overwrite"));
    }

    @Test
    public void inEveryCloudOnlyTheKeysChangeFreely() throws Exception {
        for (CloudType cloud : CloudType.values()) {
            List<Setting> settings = cloud.accountSettings().stream()
                    .filter(it -> !it.isSecret())
                    .toList();
            Map<String, String> values = new HashMap<>();
            settings.forEach(it -> values.put(it.name(), value(it, 0)));
            withSecret("first-s3cret").run(account(cloud, values, false));
            withSecret("second-s3cret").run(account(cloud, values, false));
            for (Setting setting : settings) {
                values.put(setting.name(), value(setting, 1));
                boolean free = KEYS.contains(setting.name());
                if (!free) {
                    assertThat(
                            rig.refusal(withSecret("second-s3cret"), account(cloud, values, false)),
                            stringContainsInOrder(setting.name(), "overwrite"));
                }
                withSecret("second-s3cret").run(account(cloud, values, !free));
                assertEquals(value(setting, 1), shown(cloud.name()).value(setting.name()));
            }
        }
    }

    @Test
    public void aNewSecretKeepsTheNameAndWhatTheStepDoesNotSay() throws Exception {
        Map<String, String> host = Map.of("hostname", "vcenter.invalid");
        Map<String, String> whole = Map.of("hostname", "vcenter.invalid", "port", "8443", "proxyHost", "proxy.invalid");
        withSecret("first-s3cret").run(account(CloudType.VSPHERE, whole, false));

        TestRun rotation = withSecret("second-s3cret");
        rotation.run(Steps.account("name", "vsphere", "platform", "VMware vCenter", "settings", host));

        assertEquals(List.of("8443", "proxy.invalid", "second-s3cret"), vcenter());
        assertThat(rotation.log, hasItem(containsString("keeps its 'port', 'proxyHost'")));
        withSecret("second-s3cret").run(account(CloudType.VSPHERE, host, true));
        assertEquals(List.of("443", "", "second-s3cret"), vcenter());
        assertThat(
                rig.refusal(withSecret("s3cret"), account(CloudType.VSPHERE, whole, false)),
                containsString("no proxyHost"));
    }

    @Test
    public void aGoogleKeyMustBeOfTheSameServiceAccount() throws Exception {
        String key = "{\"private_key\": \"%s-s3cret\", \"client_email\": \"ci@%s.invalid\"}";
        withSecret(key.formatted("first", "shop")).run(account(CloudType.GOOGLE, Map.of(), false));
        withSecret(key.formatted("second", "shop")).run(account(CloudType.GOOGLE, Map.of(), false));

        assertThat(
                rig.refusal(withSecret(key.formatted("third", "blog")), account(CloudType.GOOGLE, Map.of(), false)),
                allOf(containsString("the key of another service account"), not(containsString("s3cret"))));
        withSecret(key.formatted("third", "blog")).run(account(CloudType.GOOGLE, Map.of(), true));
    }

    @Test
    public void anAccountThatTheServerShowsOtherwiseThanItWasSentFails() throws Exception {
        TestRun first = withSecret("s3cret");
        UForgeClient client = first.client();
        String before = client.document(client.user("accounts"), false);
        first.run(Steps.account("settings", "login=someone"));
        // Someone else's account of that name appears between our look and our own request, which is lost.
        rig.server().inject(Fault.reply(200, Map.of(), before), "GET", ".*/accounts", 1);
        rig.server().inject(Fault.reply(204, Map.of(), ""), "POST", ".*/accounts", 1);

        assertThat(withSecret("s3cret").failure(Steps.account()), containsString("login 'someone', not 'ci'"));
    }

    private List<String> vcenter() throws Exception {
        CloudAccount account = shown("VSPHERE");
        return List.of(account.value("port"), account.value("proxyHost"), account.value("password"));
    }

    private CloudAccount shown(String name) throws Exception {
        return new CloudAccounts(rig.newRun().client())
                .all().stream()
                        .filter(account -> account.name().equals(name))
                        .findFirst()
                        .orElseThrow();
    }

    private static Operation account(CloudType cloud, Map<String, String> settings, boolean overwrite)
            throws Exception {
        return Steps.account(
                "name", cloud.name(), "platform", cloud.platformName(), "settings", settings, "overwrite", overwrite);
    }

    private static String value(Setting setting, int which) {
        if (!setting.choices().isEmpty()) {
            return setting.choices().get(which);
        }
        return (setting.name().endsWith("Url") ? "https://example.invalid:" : "") + (5000 + which);
    }

    private TestRun withSecret(String secret) {
        TestRun run = rig.newRun();
        run.credential = new Credential("ci", secret, "");
        return run;
    }
}
