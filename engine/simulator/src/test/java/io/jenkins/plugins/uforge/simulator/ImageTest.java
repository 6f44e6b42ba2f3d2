package io.jenkins.plugins.uforge.simulator;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import org.junit.Test;

public class ImageTest {

    @Test
    public void aGenerationFollowsTheClock() {
        try (Session session = new Session()) {
            session.simulator().jobDuration(Duration.ofMinutes(10));
            String template = session.template("web");
            String status = session.generate(template, "KVM") + "/status";
            session.advance(Duration.ofMinutes(5));
            assertEquals("50", session.get(status).require("percentage"));
            session.simulator().progress(ProgressCurve.STALLED);
            assertEquals("30", session.get(status).require("percentage"));
            assertEquals(409, session.status("POST", template + "/images", Bodies.image("KVM")));
            assertEquals(409, session.status("DELETE", template, ""));
            session.advance(Duration.ofMinutes(5));
            assertTrue(session.get(status).flag("complete"));
            assertEquals(1, session.simulator().generations());
        }
    }

    @Test
    public void holdingCatchesOnlyUnfinishedJobs() {
        try (Session session = new Session()) {
            Simulator simulator = session.simulator();
            String template = session.template("web");
            session.generate(template, "KVM");
            simulator.holdJobs();
            simulator.failNextGeneration("VHD", "No space");
            session.generate(template, "KVM");
            session.generate(template, "VHD");
            assertEquals(204, session.status("DELETE", session.generate(template, "ISO") + "/status", ""));
            assertEquals(
                    List.of(JobState.COMPLETE, JobState.RUNNING, JobState.RUNNING, JobState.CANCELLED),
                    states(simulator));
            simulator.releaseJobs();
            assertEquals(
                    List.of(JobState.COMPLETE, JobState.COMPLETE, JobState.FAILED, JobState.CANCELLED),
                    states(simulator));
            session.get(Session.USER + "/images");
        }
    }

    private static List<JobState> states(Simulator simulator) {
        return simulator.images().stream().map(ImageView::state).toList();
    }

    @Test
    public void refusesWhatCannotBeGenerated() {
        try (Session session = new Session()) {
            String images = session.template("web") + "/images";
            assertEquals(400, session.status("POST", images, Bodies.image("kvm")));
            assertEquals(
                    400,
                    session.status(
                            "POST", images, Bodies.xml("image", "<targetFormat><name>KVM</name></targetFormat>")));
            session.simulator().denyFormat("KVM");
            assertEquals(403, session.status("POST", images, Bodies.image("KVM")));
            session.simulator().quota("generation", 0);
            assertEquals(403, session.status("POST", images, Bodies.image("VHD")));
            assertEquals(0, session.simulator().generations());
        }
    }

    @Test
    public void aDownloadKeyWorksOnceAndTheBytesMatchTheChecksum() {
        try (Session session = new Session()) {
            String uri = session.generate(session.template("web"), "KVM");
            Xml image = session.get(uri);
            HttpRequest.Builder byKey = session.anonymous(image.require("downloadUri"));
            assertEquals(
                    image.require("sha256sum"),
                    Digester.sha256(Session.send(byKey).body()));
            assertEquals(403, Session.send(byKey).statusCode());
            assertEquals(
                    401, Session.send(session.anonymous(uri + "/downloads")).statusCode());
            assertEquals(401, session.status("GET", uri + "/downloads", ""));

            session.simulator().corruptNextDownload();
            String damaged = Session.send(session.anonymous(session.get(uri).require("downloadUri")))
                    .body();
            assertEquals(image.require("fileSize"), String.valueOf(damaged.length()));
            assertNotEquals(image.require("sha256sum"), Digester.sha256(damaged));

            session.simulator().redirectDownloadsTo(session.simulator().url() + "/status");
            assertEquals(
                    302,
                    Session.send(session.anonymous(session.get(uri).require("downloadUri")))
                            .statusCode());
        }
    }
}
