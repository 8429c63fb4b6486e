        <ColumnOrder names="Name Time Status Model ScanGroup NumberOfPairs RMSE RSquared Overlap
            Doubtful Scale ScaleX ScaleY ScaleZ RotationDegrees RotationX RotationY RotationZ
            Mirrored CentroidShiftX CentroidShiftY CentroidShiftZ a# b# ScaleSE ScaleXSE ScaleYSE
            ScaleZSE RotationDegreesSE RotationXSE RotationYSE RotationZSE a#SE b#SE
            MaximumResidual LeaveOneOutRMSE AdjustedRSquared DistortionIndex AIC BIC FStatistic
            PValue NoiseLevel ChiSquare ChiSquarePValue InlierThreshold MatchDistance
            RMSDisplacement x y z qx qy qz qw M11 M12 M13 M14 M21 M22 M23 M24 M31 M32 M33 M34 M41 M42 M43 M44
            Warnings"/>
