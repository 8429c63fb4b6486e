      <Property name="ScaleNote" panel_widget="transformfit_note">
        <Documentation>
          Euclidean also fits a scale. Rigid keeps the size.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="2"/>
        </Hints>
      </Property>
