      <IntVectorProperty name="RotationAxis" label="Rotation Axis" command="SetRotationAxis"
          number_of_elements="1" default_values="3">
        <EnumerationDomain name="enum">
          <Entry value="3" text="Any"/>
          <Entry value="0" text="X"/>
          <Entry value="1" text="Y"/>
          <Entry value="2" text="Z"/>
        </EnumerationDomain>
        <Documentation>
          Allows rotation about this axis only. Naming an axis makes the fit 3D.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Transformation" values="1 2 6"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Dimension"
                  values="0 3"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="AllowMirror" label="Allow Mirror"
          command="SetAllowMirror" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Lets the fit mirror the Input if that is clearly better. The field Mirrored says whether
          it did.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="1 2 5 6"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="IncludeScaledAxes" label="Include Scaled Axes"
          command="SetIncludeScaledAxes" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes Scaled Axes one of the models that Automatic chooses from.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="5"/>
        </Hints>
      </IntVectorProperty>

      <Include file="shared/Dimension.xml"/>

      <Include file="shared/Method.xml"/>
