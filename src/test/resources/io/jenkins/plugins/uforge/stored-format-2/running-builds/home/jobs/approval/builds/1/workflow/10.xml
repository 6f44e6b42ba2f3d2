<?xml version='1.1' encoding='UTF-8'?>
<Tag plugin="workflow-support@968.v8f17397e87b_8">
  <node class="cps.n.StepEndNode" plugin="workflow-cps@4165.vf547819734da_">
    <parentIds>
      <string>9</string>
    </parentIds>
    <id>10</id>
    <startId>5</startId>
  </node>
  <actions>
    <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
      <startTime>1798890064082</startTime>
    </wf.a.TimingAction>
  </actions>
</Tag>