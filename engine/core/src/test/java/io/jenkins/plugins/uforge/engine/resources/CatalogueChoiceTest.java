package io.jenkins.plugins.uforge.engine.resources;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;

public class CatalogueChoiceTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aNameThatEachOrganisationListsIsOfferedOnceAndTakenFromTheTemplates() throws Exception {
        rig.start(server -> server.quirks(Quirk.SEVERAL_ORGANISATIONS));
        Catalogue any = new Catalogue(rig.newRun().client());
        assertEquals(
                1,
                Names.matching("VirtualBox", any.formats(), TargetFormat::name).size());
        assertEquals("K5", any.platform("k5").name());
        for (String organisation : List.of("orgs/1", "orgs/2")) {
            Catalogue own = any.of(StoredTemplate.of(Element.create().with("orgUri", organisation)));
            assertThat(
                    List.of(
                            own.format("VirtualBox").element().uri(),
                            own.platform("K5").element().uri(),
                            own.system("CentOS", "7", "x86_64").element().text("parentUri")),
                    everyItem(startsWith(organisation)));
        }
    }

    @Test
    public void aSystemOfAnotherOrganisationPointsToTheOrgParameter() throws Exception {
        rig.start(server -> server.quirks(Quirk.SEVERAL_ORGANISATIONS));
        TestRun run = rig.newRun();

        run.failure(Steps.create("os", "Debian", "osVersion", "9"));
        assertThat(run.log, hasItem(containsString("give that organisation as 'org'")));

        rig.newRun().run(Steps.create("os", "Debian", "osVersion", "9", "org", "Partners"));
        assertEquals("Debian 9", rig.server().templates().get(0).os());
    }

    @Test
    public void anInactiveProfileIsNotOffered() throws Exception {
        rig.start(server -> server.quirks(Quirk.INACTIVE_PROFILES));
        Catalogue catalogue = new Catalogue(rig.newRun().client());
        StoredSystem system = catalogue.system("CentOS", "7", "x86_64");
        assertFalse(catalogue.profile(system, "Minimal").element().denies("active"));
        assertThat(
                catalogue.profiles(system).stream()
                        .map(StoredSystem.Profile::name)
                        .toList(),
                not(hasItem("Legacy")));
    }

    @Test
    public void aFormatWithoutAccessListsThoseThatCanBeUsed() {
        rig.server().denyFormat("OpenStack VDI");
        Catalogue catalogue = new Catalogue(rig.newRun().client());
        assertThat(
                assertThrows(UForgeException.class, () -> catalogue.format("OpenStack VDI"))
                        .getMessage(),
                stringContainsInOrder("no access", "choices: 'OpenStack V"));
    }
}
