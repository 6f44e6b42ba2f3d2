package io.jenkins.plugins.uforge.simulator.http;

import java.util.Optional;

/** What a caller needs for a route. */
public enum Access {
    ANYONE(""),
    USER(""),
    /** An image's download key, or else the right to generate images. */
    DOWNLOAD("image_generate"),
    TEMPLATES("appliance_create"),
    SOFTWARE("software_upload"),
    GENERATE("image_generate"),
    PUBLISH("image_publish"),
    DEPLOY("deployments_access"),
    ACCOUNTS("cloud_account_create"),
    DELETE_ACCOUNTS("cloud_account_delete");

    private final String entitlement;

    Access(String entitlement) {
        this.entitlement = entitlement;
    }

    public Optional<String> entitlement() {
        return Optional.of(entitlement).filter(name -> !name.isEmpty());
    }
}
