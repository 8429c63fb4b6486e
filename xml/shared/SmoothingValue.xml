      <DoubleVectorProperty name="SmoothingValue" label="Smoothing Value"
          command="SetSmoothingValue" number_of_elements="1" default_values="0.01">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How stiff the spline is, whatever the units. 0 passes through the pairs, and 100 is
          almost affine. Automatic reports the value that it took.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Smoothing"
              values="2"/>
        </Hints>
      </DoubleVectorProperty>
