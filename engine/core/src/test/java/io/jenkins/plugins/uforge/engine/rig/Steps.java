package io.jenkins.plugins.uforge.engine.rig;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.engine.workflow.image.DownloadImage;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import io.jenkins.plugins.uforge.engine.workflow.instance.StartInstance;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.util.Map;
import java.util.stream.Stream;

/** Operations with the parameters that most tests need. Further names and values add to those, or replace them. */
public final class Steps {
    public static final String OPENSTACK = "OpenStack QCOW2";
    public static final Map<String, String> OPENSTACK_SETTINGS =
            Map.of("displayName", "shop", "keystoneDomain", "default", "keystoneProject", "web");

    private Steps() {}

    public static Operation create(Object... more) throws UForgeException {
        return new CreateTemplate(with(more, "name", "shop", "version", "1.0", "os", "CentOS", "osVersion", 7));
    }

    public static Operation packages(String templateId, Object... more) throws UForgeException {
        return new AddPackages(with(more, "templateId", templateId));
    }

    public static Operation upload(String templateId, Object... more) throws UForgeException {
        return new UploadSoftware(with(more, "templateId", templateId, "name", "app", "files", "out/**"));
    }

    public static Operation generate(String templateId, Object... more) throws UForgeException {
        return new GenerateImage(with(more, "templateId", templateId, "format", OPENSTACK));
    }

    public static Operation publish(String imageId, Object... more) throws UForgeException {
        return new PublishImage(
                with(more, "imageId", imageId, "account", "demo-openstack", "settings", OPENSTACK_SETTINGS));
    }

    /** For a publication on OpenStack, unless other settings are given. */
    public static StartInstance start(String publishId, Object... more) throws UForgeException {
        return new StartInstance(with(more, "publishId", publishId, "settings", "region=RegionTwo\nflavor=m1.small"));
    }

    public static Operation download(String imageId, Object... more) throws UForgeException {
        return new DownloadImage(with(more, "imageId", imageId));
    }

    public static Operation account(Object... more) throws UForgeException {
        return new CreateCloudAccount(with(more, "name", "cloud", "platform", "K5"));
    }

    public static Operation cleanup(int keep, Object... more) throws UForgeException {
        return new Cleanup(with(more, "name", "shop", "keep", keep));
    }

    private static Parameters with(Object[] more, Object... usual) {
        return Rig.given(Stream.concat(Stream.of(usual), Stream.of(more)).toArray());
    }
}
