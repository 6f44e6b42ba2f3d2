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
          <startTime>1798890057368</startTime>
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
              <string>shop</string>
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
          <startTime>1798890057472</startTime>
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
              <string>nginx</string>
            </entry>
          </arguments>
          <sensitiveVariables/>
          <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
        </cps.a.ArgumentsActionImpl>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798890058329</startTime>
        </wf.a.TimingAction>
        <s.a.LogStorageAction/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>5</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepStartNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>4</string>
        </parentIds>
        <id>5</id>
        <descriptorId>org.jenkinsci.plugins.workflow.support.steps.ExecutorStep</descriptorId>
      </node>
      <actions>
        <s.a.LogStorageAction/>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798890058466</startTime>
        </wf.a.TimingAction>
        <org.jenkinsci.plugins.workflow.support.steps.ExecutorStepExecution_-QueueItemActionImpl plugin="workflow-durable-task-step@1434.v1b_595c29ddd7">
          <id>2</id>
        </org.jenkinsci.plugins.workflow.support.steps.ExecutorStepExecution_-QueueItemActionImpl>
        <s.a.WorkspaceActionImpl>
          <node></node>
          <path>/tmp/workspace/kept</path>
          <labels class="sorted-set"/>
        </s.a.WorkspaceActionImpl>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>6</string>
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
          <startTime>1798890058545</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>7</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>6</string>
        </parentIds>
        <id>7</id>
        <descriptorId>org.jenkinsci.plugins.workflow.steps.WriteFileStep</descriptorId>
      </node>
      <actions>
        <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
          <arguments>
            <entry>
              <string>file</string>
              <string>a.txt</string>
            </entry>
            <entry>
              <string>text</string>
              <string>one</string>
            </entry>
          </arguments>
          <sensitiveVariables/>
          <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
        </cps.a.ArgumentsActionImpl>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798890058584</startTime>
        </wf.a.TimingAction>
        <s.a.LogStorageAction/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>8</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>7</string>
        </parentIds>
        <id>8</id>
        <descriptorId>io.jenkins.plugins.uforge.steps.UploadSoftwareStep</descriptorId>
      </node>
      <actions>
        <cps.a.ArgumentsActionImpl plugin="workflow-cps@4165.vf547819734da_">
          <arguments>
            <entry>
              <string>name</string>
              <string>site</string>
            </entry>
            <entry>
              <string>files</string>
              <string>a.txt</string>
            </entry>
          </arguments>
          <sensitiveVariables/>
          <isUnmodifiedBySanitization>true</isUnmodifiedBySanitization>
        </cps.a.ArgumentsActionImpl>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798890058606</startTime>
        </wf.a.TimingAction>
        <s.a.LogStorageAction/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>9</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepEndNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>8</string>
        </parentIds>
        <id>9</id>
        <startId>6</startId>
      </node>
      <actions>
        <wf.a.BodyInvocationAction plugin="workflow-api@1373.v7b_813f10efa_b_"/>
        <wf.a.TimingAction plugin="workflow-api@1373.v7b_813f10efa_b_">
          <startTime>1798890058989</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>10</string>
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
          <startTime>1798890059029</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>11</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="cps.n.StepAtomNode" plugin="workflow-cps@4165.vf547819734da_">
        <parentIds>
          <string>10</string>
        </parentIds>
        <id>11</id>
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
          <startTime>1798890059051</startTime>
        </wf.a.TimingAction>
        <s.a.LogStorageAction/>
      </actions>
    </Tag>
  </entry>
  <entry>
    <string>12</string>
    <Tag plugin="workflow-support@968.v8f17397e87b_8">
      <node class="org.jenkinsci.plugins.workflow.graph.FlowEndNode" plugin="workflow-api@1373.v7b_813f10efa_b_">
        <parentIds>
          <string>11</string>
        </parentIds>
        <id>12</id>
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
          <startTime>1798890059567</startTime>
        </wf.a.TimingAction>
      </actions>
    </Tag>
  </entry>
</linked-hash-map>