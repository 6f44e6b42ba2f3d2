<?xml version='1.1' encoding='UTF-8'?>
<list>
  <flow-owner plugin="workflow-job@1540.v295eccc9778f">
    <job>approval</job>
    <id>1</id>
  </flow-owner>
  <flow-owner plugin="workflow-job@1540.v295eccc9778f">
    <job>generating</job>
    <id>1</id>
  </flow-owner>
  <flow-owner plugin="workflow-job@1540.v295eccc9778f">
    <job>creating</job>
    <id>1</id>
  </flow-owner>
  <flow-owner plugin="workflow-job@1540.v295eccc9778f">
    <job>resetting</job>
    <id>2</id>
  </flow-owner>
</list>