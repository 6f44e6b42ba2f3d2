<?xml version='1.1' encoding='UTF-8'?>
<Tag plugin="workflow-support@968.v8f17397e87b_8">
  <node class="cps.n.StepStartNode" plugin="workflow-cps@4165.vf547819734da_">
    <parentIds>
      <string>5</string>
    </parentIds>
    <id>6</id>
    <descriptorId>org.jenkinsci.plugins.workflow.support.steps.ExecutorStep</descriptorId>
  </node>
  <actions>
    <wf.a.BodyInvocationAction plugin="workflow-api@1373.v7b_813f10efa_b_"/>
    <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
      <startTime>1798890063838</startTime>
    </wf.a.TimingAction>
  </actions>
</Tag>