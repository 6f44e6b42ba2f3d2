package io.jenkins.plugins.uforge.engine.targets;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.rig.Manual;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ImageView;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

public class FormatsTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void everyFormatOfTheServerIsKnownAndGeneratedWithItsDefaults() throws Exception {
        rig.start(server -> server.jobDuration(Duration.ZERO));
        String template = rig.template();
        TestRun run = rig.newRun();
        List<TargetFormat> formats = new Catalogue(run.client()).formats();
        assertEquals(Format.ALL, formats.stream().map(TargetFormat::kind).toList());
        for (TargetFormat format : formats) {
            run.run(Steps.generate(template, "format", format.name(), "hwType", 9, "entrypoint", "[\"/bin/sh\"]"));
        }

        // The lists are hammr's choices, written out apart from the table under test.
        assertEquals(
                "aws azure openstackqcow2 openstackvmdk openstackvhd openstackvdi cloudwatt outscale k5vmdk susecloud vcenter vcloud PXE",
                sentWith("<compress>false<"));
        assertEquals(
                "cloudstackqcow2 cloudstackova cloudstackvhd vcenter vcloud ovf vmware vbox kvm qcow2 vhd hyper-v xen xenserver vagrant",
                sentWith("<memorySize>1024<"));
        assertEquals("vcenter vcloud ovf vmware", sentWith("<hwType>9<"));
        assertEquals("aws", sentWith("<ebs>true</ebs><ebsVolumeSize>12288<"));
        assertEquals("docker openshift", sentWith("<entrypoint>"));
        assertThat(run.log, hasItem("Warning: hwType does not apply to the format 'KVM'."));
    }

    @Test
    public void theManualListsEveryFormat() throws IOException {
        assertEquals(
                Format.ALL.stream().map(FormatsTest::row).toList(), Manual.rows("formats-and-clouds.md", "Formats"));
    }

    private static String row(Format format) {
        String takes = Stream.of(
                        format.is(Format.Trait.MEMORY) ? "`memory`" : "",
                        format.is(Format.Trait.HARDWARE_VERSION) ? "`hwType`" : "",
                        format.is(Format.Trait.EBS) ? "`diskSize` as the EBS volume" : "",
                        format.is(Format.Trait.ENTRYPOINT) ? "**`entrypoint`**" : "")
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
        return "| "
                + String.join(
                        " | ",
                        format.defaultName(),
                        "`" + format.primitive() + "`",
                        format.is(Format.Trait.COMPRESSED) ? "yes" : "no",
                        takes,
                        format.cloud() == null ? "" : format.cloud().platformName())
                + " |";
    }

    private String sentWith(String xml) {
        List<ImageView> images = rig.server().images();
        return IntStream.range(0, images.size())
                .filter(i -> images.get(i).requestXml().contains(xml))
                .mapToObj(i -> Format.ALL.get(i).primitive())
                .collect(Collectors.joining(" "));
    }
}
