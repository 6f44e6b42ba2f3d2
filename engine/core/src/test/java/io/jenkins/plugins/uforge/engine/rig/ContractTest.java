package io.jenkins.plugins.uforge.engine.rig;

import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import io.jenkins.plugins.uforge.simulator.contract.Contract;
import org.junit.Rule;
import org.junit.Test;

/** The rig checks traffic only where the vendor's files are at hand. This test shows as skipped where they are not. */
public class ContractTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void allTrafficOfTheseTestsIsCheckedAgainstTheVendorsContract() {
        assumeTrue(
                "The vendor's XSD and WADL are absent, so no request or reply was checked against them",
                Contract.load().isPresent());
        assertTrue(rig.server().checksContract());
    }
}
