      <Property name="ScaleNote" panel_widget="transformfit_note">
        <Documentation>
          Euclidean fits a scale; Rigid does not.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="2"/>
        </Hints>
      </Property>
