package io.jenkins.plugins.uforge.simulator;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.simulator.catalogue.CloudPlatform;
import io.jenkins.plugins.uforge.simulator.catalogue.Format;
import io.jenkins.plugins.uforge.simulator.catalogue.Organisation;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import io.jenkins.plugins.uforge.simulator.xml.XmlWriter;
import java.util.List;
import java.util.Locale;
import org.junit.Test;

public class PublicationTest {
    private static final String ACCOUNTS = Session.USER + "/accounts";

    private static Xml demoAccount(Session session, CloudPlatform cloud) {
        return session.get(ACCOUNTS + "?query=name==demo-" + cloud.name().toLowerCase(Locale.ROOT))
                .child("credAccounts/credAccount")
                .orElseThrow();
    }

    private static String body(CloudPlatform cloud, String image, Xml account, String omittedField) {
        Xml xml = Xml.typed("publishImage", cloud.publicationType())
                .add("parentUri", image.substring(0, image.indexOf("/images")))
                .add(account)
                .add("imageUri", image);
        cloud.publicationFields().stream()
                .filter(field -> !field.name().equals(omittedField))
                .forEach(field -> xml.add(field.name(), "true"));
        return XmlWriter.write(xml);
    }

    @Test
    public void generatesEveryFormatAndPublishesToEveryCloud() {
        try (Session session = new Session()) {
            String template = session.template("web");
            for (Format format : Format.stock(Organisation.DEMO)) {
                String image = session.generate(template, format.name());
                format.cloud().ifPresent(cloud -> {
                    Xml publication =
                            session.post(image + "/pimages", body(cloud, image, demoAccount(session, cloud), ""));
                    assertTrue(session.get(publication.require("statusUri")).flag("complete"));
                    assertEquals(
                            cloud.isRegistry(), publication.child("cloudId").isEmpty());
                });
            }
            session.get(Session.USER + "/pimages");
            assertEquals(
                    CloudPlatform.values().length,
                    session.simulator().published().stream()
                            .map(PublicationView::account)
                            .distinct()
                            .count());
            assertEquals(List.of(), session.simulator().violations());
        }
    }

    @Test
    public void refusesAMissingFieldAndAnotherCloudsAccount() {
        try (Session session = new Session()) {
            String image = session.generate(session.template("web"), "OpenStack QCOW2");
            Xml account = demoAccount(session, CloudPlatform.OPENSTACK);
            for (String bad : List.of(
                    body(CloudPlatform.OPENSTACK, image, account, "displayName"),
                    body(CloudPlatform.OPENSTACK, image, account, "keystoneProject"),
                    body(CloudPlatform.OPENSTACK, image, demoAccount(session, CloudPlatform.AWS), ""),
                    body(CloudPlatform.AWS, image, account, ""))) {
                assertEquals(400, session.status("POST", image + "/pimages", bad));
            }
            assertEquals(0, session.simulator().publications());
        }
    }

    @Test
    public void aReferenceToTheAccountMayNotBeEnough() {
        try (Session session = new Session(Quirk.PUBLISH_NEEDS_WHOLE_ACCOUNT, Quirk.DELETE_ANSWERS_200)) {
            String image = session.generate(session.template("web"), "Amazon AWS");
            Xml account = demoAccount(session, CloudPlatform.AWS);
            Xml reference = Xml.typed("credAccount", account.type()).add("uri", account.require("uri"));
            assertEquals(
                    400, session.status("POST", image + "/pimages", body(CloudPlatform.AWS, image, reference, "")));
            session.simulator().holdJobs();
            String uri = session.post(image + "/pimages", body(CloudPlatform.AWS, image, account, ""))
                    .require("uri");
            assertTrue(Session.entity(session.request("DELETE", uri + "/cancel", ""))
                    .flag("cancelled"));
        }
    }

    @Test
    public void anAccountKeepsTheSecretsThatItDoesNotShow() {
        try (Session session = new Session(Quirk.ACCOUNT_SECRETS_MISSING)) {
            for (CloudPlatform cloud : CloudPlatform.values()) {
                Xml account = demoAccount(session, cloud);
                String listed = XmlWriter.write(account);
                assertFalse(listed.contains(Simulator.CLOUD_SECRET));
                assertEquals(400, session.status("POST", ACCOUNTS, listed));
                session.put(account.require("uri"), listed);
            }
            session.simulator()
                    .accounts()
                    .forEach(account -> assertTrue(account.values().containsValue(Simulator.CLOUD_SECRET)));
        }
    }
}
