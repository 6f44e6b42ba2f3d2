<?xml version='1.1' encoding='UTF-8'?>
<Tag plugin="workflow-support@968.v8f17397e87b_8">
  <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
    <parentIds>
      <string>2</string>
    </parentIds>
    <id>3</id>
    <descriptorId>io.jenkins.plugins.uforge.steps.CreateTemplateStep</descriptorId>
  </node>
  <actions>
    <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
      <arguments>
        <entry>
          <string>name</string>
          <string>chat</string>
        </entry>
        <entry>
          <string>os</string>
          <string>CentOS</string>
        </entry>
        <entry>
          <string>osVersion</string>
          <string>7</string>
        </entry>
        <entry>
          <string>version</string>
          <string>1.0</string>
        </entry>
      </arguments>
      <sensitiveVariables/>
      <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
    </cps.a.ArgumentsActionImpl>
    <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
      <startTime>1798890065134</startTime>
    </wf.a.TimingAction>
    <s.a.LogStorageAction/>
  </actions>
</Tag>