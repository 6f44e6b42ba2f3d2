<?xml version="1.1" encoding="UTF-8"?>
<linked-hash-map>
  <entry>
    <string>2</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="org.jenkinsci.plugins.workflow.graph.FlowStartNode" plugin="workflow-api@1373.v7b_813f10efa_b_">
        <parentIds/>
        <id>2</id>
      </node>
      <actions>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798890064512</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>3</string>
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
              <string>mail</string>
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
          <startTime>1798890064526</startTime>
        </wf.a.TimingAction>
        <s.a.LogStorageAction/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>4</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>3</string>
        </parentIds>
        <id>4</id>
        <descriptorId>io.jenkins.plugins.uforge.steps.AddPackagesStep</descriptorId>
      </node>
      <actions>
        <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
          <arguments>
            <entry>
              <string>packages</string>
              <string>git</string>
            </entry>
          </arguments>
          <sensitiveVariables/>
          <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
        </cps.a.ArgumentsActionImpl>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798890064669</startTime>
        </wf.a.TimingAction>
        <s.a.LogStorageAction/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>5</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>4</string>
        </parentIds>
        <id>5</id>
        <descriptorId>io.jenkins.plugins.uforge.steps.GenerateImageStep</descriptorId>
      </node>
      <actions>
        <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
          <arguments>
            <entry>
              <string>format</string>
              <string>OpenStack QCOW2</string>
            </entry>
            <entry>
              <string>reuse</string>
              <boolean>true</boolean>
            </entry>
          </arguments>
          <sensitiveVariables/>
          <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
        </cps.a.ArgumentsActionImpl>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798890064730</startTime>
        </wf.a.TimingAction>
        <s.a.LogStorageAction/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>6</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="org.jenkinsci.plugins.workflow.graph.FlowEndNode" plugin="workflow-api@1373.v7b_813f10efa_b_">
        <parentIds>
          <string>5</string>
        </parentIds>
        <id>6</id>
        <startId>2</startId>
        <result>
          <name>SUCCESS</name>
          <ordinal>0</ordinal>
          <color>BLUE</color>
          <completeBuild>true</completeBuild>
        </result>
      </node>
      <actions>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798890065067</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
</linked-hash-map>