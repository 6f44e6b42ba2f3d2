package io.jenkins.plugins.uforge.engine.operation;

import static java.util.Map.entry;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.util.Map;

/** Reads a stored operation whose classes have been moved or renamed since an earlier release stored it. */
public class MovedClasses extends ObjectInputStream {
    private static final String ENGINE = "io.jenkins.plugins.uforge.engine.";

    /** From the stored name to today's. A class takes its nested classes along. */
    private static final Map<String, String> MOVES = Map.ofEntries(
            entry("targets.Cloud", "targets.CloudType"),
            entry("templatefile.Archive", "templatefile.pack.Archive"),
            entry("templatefile.BuildTemplateFile", "templatefile.run.BuildTemplateFile"),
            entry("templatefile.Builder", "templatefile.pack.BuilderSpec"),
            entry("templatefile.Bundles", "templatefile.run.Bundles"),
            entry("templatefile.Content", "templatefile.pack.Content"),
            entry("templatefile.ImportTemplate", "templatefile.run.ImportTemplate"),
            entry("templatefile.Lane", "templatefile.run.BuilderRun"),
            entry("templatefile.Plan", "templatefile.run.Plan"),
            entry("templatefile.Problems", "templatefile.parse.Problems"),
            entry("templatefile.Stack", "templatefile.pack.Stack"),
            entry("templatefile.TemplateFile", "templatefile.pack.TemplateFile"),
            entry("templatefile.Ticket", "templatefile.run.ImportJob"),
            entry("workflow.AddPackages", "workflow.packages.AddPackages"),
            entry("workflow.Artifact", "workflow.software.Artifact"),
            entry("workflow.Cleanup", "workflow.cleanup.Cleanup"),
            entry("workflow.CreateCloudAccount", "workflow.account.CreateCloudAccount"),
            entry("workflow.CreateTemplate", "workflow.template.CreateTemplate"),
            entry("workflow.DownloadImage", "workflow.image.DownloadImage"),
            entry("workflow.GenerateImage", "workflow.image.GenerateImage"),
            entry("workflow.ImageOptions", "workflow.image.ImageOptions"),
            entry("workflow.InstallSettings", "workflow.template.InstallSettings"),
            entry("workflow.JobOperation", "workflow.image.JobOperation"),
            entry("workflow.image.PublicationNote", "resources.PublicationNote"),
            entry("workflow.PackageDate", "resources.PackageDate"),
            entry("workflow.PublishImage", "workflow.image.PublishImage"),
            entry("workflow.SoftwareSpec", "workflow.software.SoftwareSpec"),
            entry("workflow.TemplateSpec", "workflow.template.TemplateSpec"),
            entry("workflow.UploadSoftware", "workflow.software.UploadSoftware"));

    private boolean atClassName;

    public MovedClasses(InputStream in) throws IOException {
        super(in);
    }

    /** Java refuses a class whose simple name differs from the stored one, so the name is changed as it is read. */
    @Override
    protected ObjectStreamClass readClassDescriptor() throws IOException, ClassNotFoundException {
        atClassName = true;
        return super.readClassDescriptor();
    }

    @Override
    public String readUTF() throws IOException {
        String text = super.readUTF();
        boolean ours = atClassName && text.startsWith(ENGINE);
        atClassName = false;
        if (!ours) {
            return text;
        }
        String outer = text.substring(ENGINE.length()).replaceFirst("\\$.*", "");
        return ENGINE + MOVES.getOrDefault(outer, outer) + text.substring(ENGINE.length() + outer.length());
    }
}
