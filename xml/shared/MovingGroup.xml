        <Property name="ImageOutput"/>
        <Property name="Interpolation"/>
        <Property name="TransformAllInputVectors"/>
        <Property name="UnturnedArrays"/>
        <Property name="OutputPointsPrecision"/>
