<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- Models -->
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.deadbeat.ui.model" name="Deadbeat Model" file-extensions="dbc"
        base-type="org.eclipse.core.runtime.text" describer="org.deadbeat.ui.model.ModelDescriber"/>
  </extension>
  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="org.deadbeat.ui.tester" class="org.deadbeat.ui.model.ModelTester"
        type="org.eclipse.ui.texteditor.ITextEditor" namespace="org.deadbeat.ui" properties="showsModel"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.deadbeat.ui.isModel">
      <and>
        <instanceof value="org.eclipse.ui.texteditor.ITextEditor"/>
        <test property="org.deadbeat.ui.showsModel" forcePluginActivation="true"/>
      </and>
    </definition>
  </extension>

  <!-- Editor -->
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="org.deadbeat.ui.model"
        editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.icons">
    <icon contentType="org.deadbeat.ui.model" icon="icons/model.png"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler class="org.deadbeat.ui.editor.Highlighter" contentType="org.deadbeat.ui.model">
      <enabledWhen><reference definitionId="org.deadbeat.ui.isModel"/></enabledWhen>
    </presentationReconciler>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <characterPairMatcher class="org.deadbeat.ui.editor.Brackets" contentType="org.deadbeat.ui.model">
      <enabledWhen><reference definitionId="org.deadbeat.ui.isModel"/></enabledWhen>
    </characterPairMatcher>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.autoEditStrategies">
    <autoEditStrategy class="org.deadbeat.ui.editor.AutoIndent" contentType="org.deadbeat.ui.model">
      <enabledWhen><reference definitionId="org.deadbeat.ui.isModel"/></enabledWhen>
    </autoEditStrategy>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.foldingReconcilers">
    <foldingReconciler class="org.deadbeat.ui.editor.Folding" contentType="org.deadbeat.ui.model">
      <enabledWhen><reference definitionId="org.deadbeat.ui.isModel"/></enabledWhen>
    </foldingReconciler>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor class="org.deadbeat.ui.editor.Completions" contentType="org.deadbeat.ui.model">
      <enabledWhen><reference definitionId="org.deadbeat.ui.isModel"/></enabledWhen>
    </contentAssistProcessor>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider class="org.deadbeat.ui.editor.HoverProvider" contentType="org.deadbeat.ui.model"
        id="org.deadbeat.ui.hover">
      <enabledWhen><reference definitionId="org.deadbeat.ui.isModel"/></enabledWhen>
    </hoverProvider>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.quickAssistProcessors">
    <quickAssistProcessor class="org.deadbeat.ui.editor.QuickFixes" contentType="org.deadbeat.ui.model">
      <enabledWhen><reference definitionId="org.deadbeat.ui.isModel"/></enabledWhen>
    </quickAssistProcessor>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
    <codeMiningProvider id="org.deadbeat.ui.minings" class="org.deadbeat.ui.editor.Minings"
        label="Steps and gain of a design">
      <enabledWhen><reference definitionId="org.deadbeat.ui.isModel"/></enabledWhen>
    </codeMiningProvider>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.deadbeat.ui.definitions" class="org.deadbeat.ui.editor.Definitions"
        name="Deadbeat Declaration" targetId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.internal.genericeditor.ExtensionBasedTextEditor"
        class="org.deadbeat.ui.editor.Outline$Factory">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>

  <!-- Colours: these are the light theme's, and css/dark.css has the dark one's. -->
  <extension point="org.eclipse.ui.themes">
    <themeElementCategory id="org.deadbeat.ui.colors" label="Deadbeat"/>
    <colorDefinition id="org.deadbeat.ui.color.keyword" categoryId="org.deadbeat.ui.colors"
        label="Keyword" value="127,0,85"/>
    <colorDefinition id="org.deadbeat.ui.color.property" categoryId="org.deadbeat.ui.colors"
        label="Property, method or unit" value="150,82,0"/>
    <colorDefinition id="org.deadbeat.ui.color.function" categoryId="org.deadbeat.ui.colors"
        label="Function" value="110,70,170"/>
    <colorDefinition id="org.deadbeat.ui.color.constant" categoryId="org.deadbeat.ui.colors"
        label="Constant" value="0,48,170"/>
    <colorDefinition id="org.deadbeat.ui.color.type" categoryId="org.deadbeat.ui.colors"
        label="Plant, output, weighting or design" value="0,108,128"/>
    <colorDefinition id="org.deadbeat.ui.color.signal" categoryId="org.deadbeat.ui.colors"
        label="State or input" value="168,50,96"/>
    <colorDefinition id="org.deadbeat.ui.color.number" categoryId="org.deadbeat.ui.colors"
        label="Number" value="16,112,64"/>
    <colorDefinition id="org.deadbeat.ui.color.string" categoryId="org.deadbeat.ui.colors"
        label="String" value="163,21,21"/>
    <colorDefinition id="org.deadbeat.ui.color.comment" categoryId="org.deadbeat.ui.colors"
        label="Comment" value="106,115,125"/>
    <colorDefinition id="org.deadbeat.ui.color.documentation" categoryId="org.deadbeat.ui.colors"
        label="Documentation comment" value="63,95,191"/>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/dark.css">
      <themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/>
    </stylesheet>
  </extension>

  <!-- Commands -->
  <extension point="org.eclipse.ui.contexts">
    <context id="org.deadbeat.ui.editing" name="Editing Deadbeat Models"
        parentId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.deadbeat.ui.commands" name="Deadbeat"/>
    <command id="org.deadbeat.ui.format" categoryId="org.deadbeat.ui.commands" name="Format"
        description="Formats the model and aligns its matrices"/>
    <command id="org.deadbeat.ui.toggleComment" categoryId="org.deadbeat.ui.commands" name="Toggle Comment"
        description="Comments the selected lines out or in"/>
    <command id="org.deadbeat.ui.rename" categoryId="org.deadbeat.ui.commands" name="Rename..."
        description="Renames the name at the cursor in every model"/>
    <command id="org.deadbeat.ui.references" categoryId="org.deadbeat.ui.commands" name="Find References"
        description="Lists the uses of the name at the cursor"/>
    <command id="org.deadbeat.ui.openReport" categoryId="org.deadbeat.ui.commands" name="Open Report"
        description="Opens the design's report in a browser"/>
    <command id="org.deadbeat.ui.openJava" categoryId="org.deadbeat.ui.commands" name="Open Generated Java"
        description="Opens the design's controller in Java"/>
    <command id="org.deadbeat.ui.openC" categoryId="org.deadbeat.ui.commands" name="Open Generated C"
        description="Opens the design's controller in C"/>
    <command id="org.deadbeat.ui.copyMatlab" categoryId="org.deadbeat.ui.commands" name="Copy Gain for MATLAB"
        description="Copies the design's gain with all its digits"/>
    <command id="org.deadbeat.ui.copyNumPy" categoryId="org.deadbeat.ui.commands" name="Copy Gain for NumPy"
        description="Copies the design's gain with all its digits"/>
    <command id="org.deadbeat.ui.addNature" categoryId="org.deadbeat.ui.commands" name="Add Deadbeat Nature"
        description="Builds the project's models into src-gen"
        defaultHandler="org.deadbeat.ui.project.AddNatureCommand"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.deadbeat.ui.format" class="org.deadbeat.ui.editor.FormatCommand">
      <activeWhen><with variable="activePart"><reference definitionId="org.deadbeat.ui.isModel"/></with></activeWhen>
    </handler>
    <handler commandId="org.deadbeat.ui.toggleComment" class="org.deadbeat.ui.editor.ToggleCommentCommand">
      <activeWhen><with variable="activePart"><reference definitionId="org.deadbeat.ui.isModel"/></with></activeWhen>
    </handler>
    <handler commandId="org.deadbeat.ui.rename" class="org.deadbeat.ui.editor.RenameCommand">
      <activeWhen><with variable="activePart"><reference definitionId="org.deadbeat.ui.isModel"/></with></activeWhen>
    </handler>
    <handler commandId="org.deadbeat.ui.references" class="org.deadbeat.ui.editor.ReferencesCommand">
      <activeWhen><with variable="activePart"><reference definitionId="org.deadbeat.ui.isModel"/></with></activeWhen>
    </handler>
    <handler commandId="org.deadbeat.ui.openReport" class="org.deadbeat.ui.editor.OpenGeneratedCommand:html">
      <activeWhen><with variable="activeEditor"><reference definitionId="org.deadbeat.ui.isModel"/></with></activeWhen>
    </handler>
    <handler commandId="org.deadbeat.ui.openJava" class="org.deadbeat.ui.editor.OpenGeneratedCommand:java">
      <activeWhen><with variable="activeEditor"><reference definitionId="org.deadbeat.ui.isModel"/></with></activeWhen>
    </handler>
    <handler commandId="org.deadbeat.ui.openC" class="org.deadbeat.ui.editor.OpenGeneratedCommand:c">
      <activeWhen><with variable="activeEditor"><reference definitionId="org.deadbeat.ui.isModel"/></with></activeWhen>
    </handler>
    <handler commandId="org.deadbeat.ui.copyMatlab" class="org.deadbeat.ui.editor.CopyGainCommand:matlab">
      <activeWhen><with variable="activeEditor"><reference definitionId="org.deadbeat.ui.isModel"/></with></activeWhen>
    </handler>
    <handler commandId="org.deadbeat.ui.copyNumPy" class="org.deadbeat.ui.editor.CopyGainCommand:numpy">
      <activeWhen><with variable="activeEditor"><reference definitionId="org.deadbeat.ui.isModel"/></with></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="M1+M2+F" commandId="org.deadbeat.ui.format" contextId="org.deadbeat.ui.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+/" commandId="org.deadbeat.ui.toggleComment" contextId="org.deadbeat.ui.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+7" commandId="org.deadbeat.ui.toggleComment" contextId="org.deadbeat.ui.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+M2+G" commandId="org.deadbeat.ui.references" contextId="org.deadbeat.ui.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M2+M3+R" commandId="org.deadbeat.ui.rename" contextId="org.deadbeat.ui.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:#TextEditorContext?before=additions">
      <command commandId="org.deadbeat.ui.format">
        <visibleWhen checkEnabled="true"/>
      </command>
      <command commandId="org.deadbeat.ui.toggleComment">
        <visibleWhen checkEnabled="true"/>
      </command>
      <command commandId="org.deadbeat.ui.rename">
        <visibleWhen checkEnabled="true"/>
      </command>
      <command commandId="org.deadbeat.ui.references">
        <visibleWhen checkEnabled="true"/>
      </command>
      <command commandId="org.deadbeat.ui.openReport">
        <visibleWhen checkEnabled="true"/>
      </command>
      <command commandId="org.deadbeat.ui.openJava">
        <visibleWhen checkEnabled="true"/>
      </command>
      <command commandId="org.deadbeat.ui.openC">
        <visibleWhen checkEnabled="true"/>
      </command>
      <command commandId="org.deadbeat.ui.copyMatlab">
        <visibleWhen checkEnabled="true"/>
      </command>
      <command commandId="org.deadbeat.ui.copyNumPy">
        <visibleWhen checkEnabled="true"/>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:org.deadbeat.ui.design">
      <command commandId="org.deadbeat.ui.openReport"/>
      <command commandId="org.deadbeat.ui.openJava"/>
      <command commandId="org.deadbeat.ui.openC"/>
      <command commandId="org.deadbeat.ui.copyMatlab"/>
      <command commandId="org.deadbeat.ui.copyNumPy"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.projectConfigure?after=additions">
      <command commandId="org.deadbeat.ui.addNature">
        <visibleWhen>
          <iterate ifEmpty="false">
            <adapt type="org.eclipse.core.resources.IProject">
              <test property="org.eclipse.core.resources.open"/>
              <not>
                <test property="org.eclipse.core.resources.projectNature" value="org.deadbeat.ui.nature"/>
              </not>
            </adapt>
          </iterate>
        </visibleWhen>
      </command>
    </menuContribution>
  </extension>

  <!-- Projects -->
  <extension id="nature" name="Deadbeat" point="org.eclipse.core.resources.natures">
    <runtime>
      <run class="org.deadbeat.ui.project.Nature"/>
    </runtime>
    <builder id="org.deadbeat.ui.builder"/>
  </extension>
  <extension id="builder" name="Deadbeat Builder" point="org.eclipse.core.resources.builders">
    <builder hasNature="true">
      <run class="org.deadbeat.ui.project.ModelBuilder"/>
    </builder>
  </extension>
  <extension id="problem" name="Deadbeat Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <attribute name="code"/>
    <persistent value="true"/>
  </extension>
  <!-- A type that nothing draws: the editor underlines the text as it is, not as it was saved. -->
  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="org.deadbeat.ui.savedProblem" markerType="org.deadbeat.ui.problem"/>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.deadbeat.ui.wizards" name="Deadbeat"/>
    <wizard id="org.deadbeat.ui.newProject" name="Deadbeat Project" category="org.deadbeat.ui.wizards"
        class="org.deadbeat.ui.project.NewProjectWizard" icon="icons/model.png" project="true"
        finalPerspective="org.deadbeat.ui.perspective">
      <description>Create a project with a model and a program that runs its controller.</description>
    </wizard>
  </extension>

  <!-- Design view -->
  <extension point="org.eclipse.ui.views">
    <category id="org.deadbeat.ui.views" name="Deadbeat"/>
    <view id="org.deadbeat.ui.design" name="Design" category="org.deadbeat.ui.views"
        class="org.deadbeat.ui.view.DesignView" icon="icons/model.png"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.deadbeat.ui.perspective" name="Deadbeat"
        class="org.deadbeat.ui.view.Perspective" icon="icons/model.png"/>
  </extension>
</plugin>
