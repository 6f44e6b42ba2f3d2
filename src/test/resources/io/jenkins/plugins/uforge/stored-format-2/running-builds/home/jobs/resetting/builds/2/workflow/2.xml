<?xml version='1.1' encoding='UTF-8'?>
<Tag plugin="workflow-support@968.v8f17397e87b_8">
  <node class="org.jenkinsci.plugins.workflow.graph.FlowStartNode" plugin="workflow-api@1373.v7b_813f10efa_b_">
    <parentIds/>
    <id>2</id>
  </node>
  <actions>
    <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
      <startTime>1798890066643</startTime>
    </wf.a.TimingAction>
  </actions>
</Tag>