package io.jenkins.plugins.uforge.engine.operation;

/** The environment variables that steps set. Five of them bear the names that the vendor's plugin uses. */
public final class Variables {
    public static final String TEMPLATE_ID = "UFORGE_TEMPLATE_ID";
    public static final String APPLIANCE_ID = "UFORGE_APPLIANCE_ID";
    public static final String SOFTWARE_ID = "UFORGE_SOFTWARE_ID";
    public static final String IMAGE_ID = "UFORGE_IMAGE_ID";
    public static final String REGISTERING_NAME = "UFORGE_IMAGE_REGISTERING_NAME";
    public static final String PUBLISH_ID = "UFORGE_PUBLISH_ID";
    public static final String CLOUD_ID = "UFORGE_CLOUD_ID";

    /** These three are set only for the block that uses a machine. */
    public static final String INSTANCE_ID = "UFORGE_INSTANCE_ID";

    public static final String INSTANCE_HOST = "UFORGE_INSTANCE_HOST";
    public static final String INSTANCE_LOGIN = "UFORGE_INSTANCE_LOGIN";

    private Variables() {}
}
