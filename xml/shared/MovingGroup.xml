        <Property name="TransformAllInputVectors"/>
        <Property name="OutputPointsPrecision"/>
