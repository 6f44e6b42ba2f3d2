package io.jenkins.plugins.uforge.engine.targets;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Test;

/** The clouds' rules for names, as a publication's settings meet them. */
public class ValueRuleTest {
    @Test
    public void registries() {
        for (CloudType cloud : List.of(CloudType.DOCKER, CloudType.OPENSHIFT)) {
            accepts(cloud, "tagName", "1.0", "Feature_Login-2", "_x", "a".repeat(128));
            refuses(cloud, "tagName", "feature/login", "1.0+5", "-rc", ".1", "a b", "a:b", "é", "a".repeat(129));
            accepts(cloud, "repositoryName", "a", "team/shop", "a__b", "a---b", "a.b");
            refuses(cloud, "repositoryName", "Shop", "shop:1", "shop/", "-a", "a___b", "a..b", "a".repeat(256));
            refuses(cloud, "namespace", "Acme", "acme team");
        }
        accepts(CloudType.DOCKER, "namespace", "group/sub_group");
        refuses(CloudType.OPENSHIFT, "namespace", "web_team", "web-", "a".repeat(64));
    }

    @Test
    public void regions() {
        accepts(CloudType.AWS, "region", "us-east-1", "us-gov-west-1", "cn-northwest-1", "eusc-de-east-1");
        refuses(CloudType.AWS, "region", "eu-west1", "eu-west-1a", "Ireland", "EU-WEST-1", "eu-west-1,eu-west-2");
        accepts(CloudType.OUTSCALE, "region", "cloudgouv-eu-west-1");
        accepts(CloudType.AWS, "bucket", "Never Sent");
    }

    @Test
    public void azure() {
        accepts(CloudType.AZURE, "storageAccount", "abc", "0images");
        refuses(CloudType.AZURE, "storageAccount", "ab", "shop-images", "Shop", "a".repeat(25));
        accepts(CloudType.AZURE, "container", "vhds", "1-2", "$root");
        refuses(CloudType.AZURE, "container", "ab", "a--b", "-ab", "ab-", "VHDs", "a_b", "a".repeat(64));
        accepts(CloudType.AZURE, "blob", "shop", "Feature/Login 1.vhd");
        refuses(CloudType.AZURE, "blob", "a".repeat(1025), "a\nb");
        accepts(CloudType.AZURE, "resourceGroup", "Équipe_(1).a");
        refuses(CloudType.AZURE, "resourceGroup", "my group", "a.", "a/b");
    }

    @Test
    public void google() {
        accepts(CloudType.GOOGLE, "bucket", "a_b", "1.2", "a".repeat(63) + ".example.com");
        refuses(CloudType.GOOGLE, "bucket", "ab", "Shop", "gs://shop", "goog-1", "10.0.0.1", "a..b", "a".repeat(64));
        accepts(CloudType.GOOGLE, "diskNamePrefix", "uss-", "a");
        refuses(CloudType.GOOGLE, "diskNamePrefix", "shop-1.0", "1shop", "Shop", "a_b");
        accepts(CloudType.GOOGLE, "projectId", "my-project", "example.com:shop", "415104041262");
        refuses(CloudType.GOOGLE, "projectId", "My Project", "shop", "project-", "a".repeat(31));
        accepts(CloudType.GOOGLE, "computeZone", "us-central1-a", "northamerica-northeast1-c");
        refuses(CloudType.GOOGLE, "computeZone", "europe-west1", "eu-west-1a");
        accepts(CloudType.GOOGLE, "storageClass", "nearline", "DURABLE_REDUCED_AVAILABILITY");
        refuses(CloudType.GOOGLE, "storageClass", "STANDART");
    }

    @Test
    public void lengthsOfImageNames() {
        Map.of(CloudType.VSPHERE, 80, CloudType.VCLOUD, 128, CloudType.OPENSTACK, 255)
                .forEach((cloud, longest) -> {
                    accepts(cloud, "displayName", "Shop 1.0 / é", "a".repeat(longest));
                    refuses(cloud, "displayName", "a".repeat(longest + 1));
                });
    }

    @Test
    public void aRefusedSecretMustBeChanged() {
        assertThat(
                assertThrows(UForgeException.class, () -> Settings.withoutSecrets(Map.of("password", "s3cret")))
                        .getMessage(),
                allOf(containsString("already stored it"), containsString("change it"), not(containsString("s3cret"))));
    }

    private static void accepts(CloudType cloud, String key, String... values) {
        Stream.of(values).forEach(value -> assertEquals(value, "", refusal(cloud, key, value)));
    }

    private static void refuses(CloudType cloud, String key, String... values) {
        Stream.of(values).forEach(value -> assertThat(value, refusal(cloud, key, value), containsString("' must be ")));
    }

    private static String refusal(CloudType cloud, String key, String value) {
        List<Setting> setting =
                cloud.publishSettings().stream().filter(it -> it.isCalled(key)).toList();
        try {
            Settings.check("Publishing", setting, Map.of(key, value), "");
            return "";
        } catch (UForgeException e) {
            return e.getMessage();
        }
    }
}
