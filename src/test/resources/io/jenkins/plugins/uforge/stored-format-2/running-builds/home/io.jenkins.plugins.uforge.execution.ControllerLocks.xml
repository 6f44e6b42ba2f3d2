<?xml version='1.1' encoding='UTF-8'?>
<io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock-array>
  <io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock>
    <key>http://127.0.0.1:42581/api template 130</key>
    <holder>06413cb2-a86f-43d0-a95c-6e9901122514</holder>
    <build>resetting#2</build>
    <step>3</step>
  </io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock>
  <io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock>
    <key>http://127.0.0.1:42581/api template of users/guest docs 1.0</key>
    <holder>9e25e39d-a9fb-4e73-933e-d853079f523f</holder>
    <build>creating#1</build>
    <step>3</step>
  </io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock>
</io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock-array>