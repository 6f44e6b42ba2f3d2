<?xml version='1.1' encoding='UTF-8'?>
<flow-definition plugin="workflow-job@1540.v295eccc9778f">
  <keepDependencies>false</keepDependencies>
  <properties/>
  <definition class="org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition" plugin="workflow-cps@4165.vf547819734da_">
    <script>uforgeCreateTemplate name: &apos;mail&apos;, version: &apos;1.0&apos;, os: &apos;CentOS&apos;, osVersion: &apos;7&apos;
uforgeAddPackages packages: &apos;git&apos;
uforgeGenerateImage format: &apos;OpenStack QCOW2&apos;, reuse: true
</script>
    <sandbox>true</sandbox>
  </definition>
  <triggers/>
  <disabled>false</disabled>
</flow-definition>