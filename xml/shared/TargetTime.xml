      <IntVectorProperty name="TargetTime" label="Target Time" command="SetTargetTime"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Same"/>
          <Entry value="1" text="First"/>
          <Entry value="2" text="Previous"/>
          <Entry value="3" text="Fixed"/>
        </EnumerationDomain>
        <Documentation>
          The time step of the Target. With one reader on both inputs, First takes the motion since
          the start out of a series, and Previous measures that of each step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="transformfit_needs" what="time"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="TargetTimeValue" label="Target Time Value"
          command="SetTargetTimeValue" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <Documentation>
          The time, not the number of the step, at which the Target is taken.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="TargetTime"
              values="3"/>
        </Hints>
      </DoubleVectorProperty>
