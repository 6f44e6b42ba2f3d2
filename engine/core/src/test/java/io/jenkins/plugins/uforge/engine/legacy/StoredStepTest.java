package io.jenkins.plugins.uforge.engine.legacy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.engine.workflow.check.CheckServer;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.engine.workflow.image.DownloadImage;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import io.jenkins.plugins.uforge.engine.workflow.image.RecordedImage;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;

/** The plugin's StoredFormsTest runs stored steps to their ends. This covers the inputs that those jobs do not give. */
public class StoredStepTest {
    private static final Map<String, Constructor> STEPS = Map.ofEntries(
            Map.entry("AddPackages", AddPackages::new),
            Map.entry("BuildTemplateFile", BuildTemplateFile::new),
            Map.entry("CheckServer", CheckServer::new),
            Map.entry("Cleanup", Cleanup::new),
            Map.entry("CreateCloudAccount", CreateCloudAccount::new),
            Map.entry("CreateTemplate", CreateTemplate::new),
            Map.entry("DownloadImage", DownloadImage::new),
            Map.entry("FindImage", FindImage::new),
            Map.entry(
                    "FindImageOfABuild",
                    inputs -> FindImage.among(
                            inputs,
                            "shop #1",
                            List.of(new RecordedImage(
                                    "15", "12", "KVM", Map.of("16", new RecordedImage.Published("ami-1", "", true)))))),
            Map.entry("GenerateImage", GenerateImage::new),
            Map.entry("PublishImage", PublishImage::new),
            Map.entry("UploadSoftware", UploadSoftware::new),
            Map.entry("WriteSbom", WriteSbom::new));

    private interface Constructor {
        Operation of(Parameters inputs) throws UForgeException;
    }

    /** What format 2 stored of a step with those inputs, before its first tick. Never regenerate it. */
    record Case(String step, Map<String, Object> inputs, byte[] stored) {}

    @Test
    public void aStepBeginsAgainWithEveryInputThatItHad() throws Exception {
        List<Case> cases = new ObjectMapper()
                .readerFor(Case.class)
                .<Case>readValues(getClass().getResource("format-2-inputs.jsonl"))
                .readAll();
        assertEquals(STEPS.keySet(), cases.stream().map(Case::step).collect(Collectors.toSet()));
        for (Case each : cases) {
            Operation fresh = STEPS.get(each.step()).of(new Parameters(each.inputs()));
            assertEquals(each.inputs().toString(), stateOf(fresh), stateOf(Snapshots.restore(each.stored())));
        }
    }

    @Test
    public void aStepWhoseFieldsHaveChangedIsNeverResumedWithOneOfThemEmpty() throws Exception {
        byte[] stored = Snapshots.of(new WithField());
        assertEquals("kept", Snapshots.restore(stored).status());

        byte[] renamed =
                new String(stored, ISO_8859_1).replace("label", "title").getBytes(ISO_8859_1);
        assertThat(
                assertThrows(UForgeException.class, () -> Snapshots.restore(renamed))
                        .getMessage(),
                containsString("cannot be resumed"));
    }

    /** All that an operation holds, less what every operation has and any random ID. */
    private static String stateOf(Operation operation) throws IOException {
        StoredObject state = StoredObject.read(Snapshots.of(operation));
        Stream.of(Operation.class.getDeclaredFields())
                .forEach(field -> state.fields().remove(field.getName()));
        return state.toString().replaceAll("=\\p{XDigit}{12}\\b", "=ID");
    }

    private static final class WithField extends Operation {
        private static final long serialVersionUID = 1L;

        private String label = "kept";

        @Override
        public String status() {
            return label;
        }

        @Override
        protected Next advance(Session session) {
            return Next.DONE;
        }
    }
}
