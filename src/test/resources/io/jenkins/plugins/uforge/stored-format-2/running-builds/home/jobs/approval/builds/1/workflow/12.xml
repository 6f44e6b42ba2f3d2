<?xml version='1.1' encoding='UTF-8'?>
<Tag plugin="workflow-support@968.v8f17397e87b_8">
  <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
    <parentIds>
      <string>11</string>
    </parentIds>
    <id>12</id>
    <descriptorId>org.jenkinsci.plugins.workflow.support.steps.input.InputStep</descriptorId>
  </node>
  <actions>
    <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
      <arguments>
        <entry>
          <string>message</string>
          <string>Publish?</string>
        </entry>
      </arguments>
      <sensitiveVariables/>
      <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
    </cps.a.ArgumentsActionImpl>
    <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
      <startTime>1798890064427</startTime>
    </wf.a.TimingAction>
    <s.a.LogStorageAction/>
    <s.a.PauseAction>
      <cause>Input</cause>
      <startTime>1798890064444</startTime>
      <endTime>0</endTime>
    </s.a.PauseAction>
  </actions>
</Tag>