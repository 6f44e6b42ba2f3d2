/**
 * The engine, whose sources are in {@code engine/core}. It builds without Jenkins, so it is declared here as not being
 * API. The restriction covers all its packages.
 */
@Restricted(NoExternalUse.class)
package io.jenkins.plugins.uforge.engine;

import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
