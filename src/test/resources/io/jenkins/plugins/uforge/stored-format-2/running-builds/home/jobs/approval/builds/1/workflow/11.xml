<?xml version='1.1' encoding='UTF-8'?>
<Tag plugin="workflow-support@968.v8f17397e87b_8">
  <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
    <parentIds>
      <string>10</string>
    </parentIds>
    <id>11</id>
    <descriptorId>io.jenkins.plugins.uforge.steps.GenerateImageStep</descriptorId>
  </node>
  <actions>
    <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
      <arguments>
        <entry>
          <string>format</string>
          <string>OpenStack QCOW2</string>
        </entry>
        <entry>
          <string>reuse</string>
          <boolean>true</boolean>
        </entry>
      </arguments>
      <sensitiveVariables/>
      <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
    </cps.a.ArgumentsActionImpl>
    <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
      <startTime>1798890064097</startTime>
    </wf.a.TimingAction>
    <s.a.LogStorageAction/>
  </actions>
</Tag>