<?xml version='1.1' encoding='UTF-8'?>
<flow-definition plugin="workflow-job@1540.v295eccc9778f">
  <actions>
    <org.jenkinsci.plugins.pipeline.modeldefinition.actions.DeclarativeJobAction plugin="pipeline-model-definition@2.2255.v56a_15e805f12"/>
    <org.jenkinsci.plugins.pipeline.modeldefinition.actions.DeclarativeJobPropertyTrackerAction plugin="pipeline-model-definition@2.2255.v56a_15e805f12">
      <jobProperties/>
      <triggers/>
      <parameters/>
      <options/>
    </org.jenkinsci.plugins.pipeline.modeldefinition.actions.DeclarativeJobPropertyTrackerAction>
  </actions>
  <keepDependencies>false</keepDependencies>
  <properties/>
  <definition class="org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition" plugin="workflow-cps@4165.vf547819734da_">
    <script>pipeline {
    agent none
    stages {
        stage(&apos;Image&apos;) { steps {
uforgeCreateTemplate name: &apos;shop&apos;, version: &apos;1.0&apos;, os: &apos;CentOS&apos;, osVersion: &apos;7&apos;
uforgeGenerateImage format: &apos;OpenStack QCOW2&apos;, diskSize: &apos;8GB&apos;
} }
        stage(&apos;Publish&apos;) { steps {
uforgePublishImage account: &apos;demo-openstack&apos;, settings: [displayName: &apos;shop&apos;, keystoneDomain: &apos;default&apos;, keystoneProject: &apos;web&apos;]
} }
    }
}
</script>
    <sandbox>true</sandbox>
  </definition>
  <triggers/>
  <disabled>false</disabled>
</flow-definition>