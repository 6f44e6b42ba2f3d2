<?xml version='1.1' encoding='UTF-8'?>
<Tag plugin="workflow-support@968.v8f17397e87b_8">
  <node class="cps.n.StepStartNode" plugin="workflow-cps@4165.vf547819734da_">
    <parentIds>
      <string>4</string>
    </parentIds>
    <id>5</id>
    <descriptorId>org.jenkinsci.plugins.workflow.cps.steps.ParallelStep</descriptorId>
  </node>
  <actions>
    <wf.a.BodyInvocationAction plugin="workflow-api@1373.v7b_813f10efa_b_"/>
    <org.jenkinsci.plugins.workflow.cps.steps.ParallelStepExecution_-ParallelLabelAction plugin="workflow-cps@4165.vf547819734da_">
      <branchName>cloud</branchName>
    </org.jenkinsci.plugins.workflow.cps.steps.ParallelStepExecution_-ParallelLabelAction>
    <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
      <startTime>1798052161911</startTime>
    </wf.a.TimingAction>
  </actions>
</Tag>