<?xml version='1.1' encoding='UTF-8'?>
<list>
  <flow-owner plugin="workflow-job@1540.v295eccc9778f">
    <job>shop</job>
    <id>1</id>
  </flow-owner>
</list>