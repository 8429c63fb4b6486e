        <Property name="ImageOutput"/>
        <Property name="Interpolation"/>
        <Property name="TransformAllInputVectors"/>
        <Property name="VectorLengths"/>
        <Property name="UnturnedArrays"/>
        <Property name="OutputPointsPrecision"/>
